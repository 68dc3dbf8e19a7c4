using Svor.Files.Surveys;
using Svor.Files.Travel;
using Svor.Model;
using Svor.Model.Plans;
using Svor.Model.Settings;
using Svor.Model.Travel.Roads;

namespace Svor.Files.Congestion;

/// <summary>Reads the traffic that the congestion loop starts from, and says which of its settings would have no effect.</summary>
internal static class BackgroundTraffic
{
    /// <exception cref="InputException">Congestion is asked for without a network, or the file is missing or flawed.</exception>
    public static IReadOnlyList<NodeDemand> Read(TravelFiles files, PlanSettings settings, RoadData? roads, SurveyNotes notes)
    {
        if (settings.Congestion && CongestionLoop.RoadsOf(roads).Network.Links
            .All(link => double.IsInfinity(link.Capacity) || link.Alpha == 0))
        {
            notes.Add(NoteKind.Warning, "No link of the network has a capacity and a delay, so congestion cannot change any time.");
        }

        if (!settings.Congestion && (settings.Background is not null || settings.CongestionScale != 1))
        {
            notes.Add(NoteKind.Warning, "The settings background and congestionScale have no effect unless congestion is on.");
        }

        if (settings.Background is not { } file || roads is null)
        {
            return [];
        }

        using var stream = files.Has(file)
            ? files.Open(file)
            : throw new InputException($"There is no file {Spelling.Quote(file)} for the setting background. Check its name.");
        var matrix = TripMatrix.Read(stream, file, roads.Network);
        if (matrix.Warning is { } warning)
        {
            notes.Add(NoteKind.Warning, warning);
        }

        return matrix.Pairs;
    }
}
