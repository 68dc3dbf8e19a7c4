using System.IO.Compression;
using System.Text.Json.Nodes;
using static System.FormattableString;

namespace Svor.Benchmarks.Bookings;

/// <summary>A synthetic town about 20 km square, in which each household drives one car to work and back.</summary>
internal static class CommuterTown
{
    public const string Plan = "plans/town";

    public static DateTime FirstDate => new(2130, 5, 6, 0, 0, 0, DateTimeKind.Utc);

    /// <summary>Uploads the survey and waits for its plan.</summary>
    public static Task PlanAsync(HttpClient http, int cars) =>
        Upload.PlanAsync(http, "town", Zip(cars, """ "clustering": "household" """, 0));

    /// <summary>
    /// The same for a town in which neighbours share cars. With each edition a household leaves, and others go out for lunch.
    /// </summary>
    public static Task PlanSharedAsync(HttpClient http, int households, int edition) =>
        Upload.PlanAsync(http, "town", Zip(households, """ "radius": 20, "maxHouseholds": 4""", edition));

    /// <summary>A request at any hour of some days, so that some run through the turn of the day.</summary>
    public static JsonObject Request(Random random, int days = 2)
    {
        var earliest = FirstDate.AddHours(3).AddMinutes(random.Next(days * 24 * 60));
        return new JsonObject
        {
            ["origin"] = new JsonObject { ["lat"] = Degrees(random), ["lon"] = Degrees(random) },
            ["destination"] = new JsonObject { ["lat"] = Degrees(random), ["lon"] = Degrees(random) },
            ["earliestDeparture"] = earliest,
            ["latestArrival"] = earliest.AddMinutes(100),
            ["durationMinutes"] = random.Next(60),
        };
    }

    private static double Degrees(Random random) => Math.Round(10 + (0.18 * random.NextDouble()), 5);

    private static byte[] Zip(int households, string clustering, int edition)
    {
        var random = new Random(1);
        List<string> homes = ["household_id,home_lat,home_lon"];
        List<string> trips = ["trip_id,household_id,origin_lat,origin_lon,dest_lat,dest_lon,depart,essential"];
        for (var id = 0; id < households; id++)
        {
            var (home, work) = (Invariant($"{Degrees(random)},{Degrees(random)}"), Invariant($"{Degrees(random)},{Degrees(random)}"));
            string[] day =
            [
                $"{id}-out,{id},{home},{work},{random.Next(5, 11):00}:{random.Next(60):00},true",
                $"{id}-back,{id},{work},{home},{random.Next(14, 21):00}:{random.Next(60):00},true",
                $"{id}-lunch,{id},{work},10.09,10.09,12:{id % 60:00},true",
            ];
            if (id >= edition)
            {
                homes.Add($"{id},{home}");
                trips.AddRange(edition > 0 && (id + edition) % 3 == 0 ? day : day[..2]);
            }
        }

        using var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            Add("households.csv", homes);
            Add("trips.csv", trips);
            Add("settings.json", [$$"""{"speed": 30, "detour": 1.3,{{clustering}}}"""]);

            void Add(string name, List<string> lines)
            {
                using var writer = new StreamWriter(zip.CreateEntry(name).Open());
                writer.Write(string.Join('\n', lines));
            }
        }

        return bytes.ToArray();
    }
}
