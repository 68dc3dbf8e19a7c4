using System.Runtime.CompilerServices;
using System.Security.Cryptography;
using Svor.Model.Demand;
using Svor.Model.Travel;

namespace Svor.Files.Surveys;

/// <summary>
/// A short name for a survey's households and trips as read: the first 48 bits of their SHA-256. File names, forms and column order
/// do not enter it, nor do the words of a flaw, which name a file and a row. Places count to five decimals, about a metre.
/// </summary>
internal static class SurveyFingerprint
{
    private const int Absent = int.MinValue;

    // A study's reports all ask for the same one.
    private static readonly ConditionalWeakTable<Survey, string> Known = [];

    /// <summary>Such as <c>3fa9-07c1-b2e4</c>.</summary>
    public static string Of(Survey survey) => Known.GetValue(survey, Compute);

    private static string Compute(Survey survey)
    {
        using var hash = SHA256.Create();
        using (var writer = new BinaryWriter(new BufferedStream(new CryptoStream(Stream.Null, hash, CryptoStreamMode.Write))))
        {
            writer.Write(survey.Households.Count);
            foreach (var household in survey.Households)
            {
                Write(writer, [household.Id, household.ClusterId], [household.Home], [household.Vehicles]);
                if (household.Weight is { } weight)
                {
                    writer.Write(weight);
                }
            }

            foreach (var trip in survey.Trips)
            {
                Write(
                    writer,
                    [trip.Id, trip.HouseholdId, trip.PersonId, trip.Flaw?.Code],
                    [trip.Origin, trip.Destination],
                    [
                        trip.Depart, trip.Arrive, trip.EarliestDeparture, trip.LatestArrival, trip.DurationSeconds, trip.People,
                        (int?)trip.OriginPurpose, (int?)trip.Purpose, (int)trip.Mode, trip.Essential?.CompareTo(false),
                    ]);
            }
        }

        return string.Join('-', hash.Hash![..6].Chunk(2).Select(Convert.ToHexStringLower));
    }

    private static void Write(BinaryWriter writer, ReadOnlySpan<string?> texts, ReadOnlySpan<GeoPoint?> places, ReadOnlySpan<int?> numbers)
    {
        foreach (var text in texts)
        {
            writer.Write(text ?? "");
        }

        foreach (var place in places)
        {
            writer.Write(place?.Zone ?? "");
            writer.Write(Degrees(place?.Lat));
            writer.Write(Degrees(place?.Lon));
        }

        foreach (var number in numbers)
        {
            writer.Write(number ?? Absent);
        }
    }

    // Surveys often give six decimals. The nudge keeps a final 5 from rounding either way with the last bits of a projection.
    private static int Degrees(double? value) => value is { } degrees ? (int)Math.Round((degrees * 1e5) + 0.005) : Absent;
}
