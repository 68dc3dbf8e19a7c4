using System.IO.Compression;
using System.Text;

namespace Svor.Pipeline.Tests;

/// <summary>Synthetic surveys small enough to work out by hand.</summary>
internal static class SurveyZips
{
    public const string Households = "household_id,home_lat,home_lon\nh,10,20\n";

    /// <summary>
    /// One car, which stands at work (10.05, 20) from about 08:15 to 17:00 and is named after its cluster. The survey's one rental
    /// request, at 12:00 to 12:30, fits that car, so there is no provider's fleet.
    /// </summary>
    public static byte[] OneCar(string cluster = "a", string timeZone = "UTC") => Of(
        ("households.csv", $"household_id,home_lat,home_lon,cluster_id\nh,10,20,{cluster}\n"),
        ("trips.csv", """
            household_id,origin_lat,origin_lon,dest_lat,dest_lon,earliest_departure,latest_arrival,essential
            h,10,20,10.05,20,08:00,08:15,true
            h,10.05,20,10.06,20,12:00,12:30,false
            h,10.05,20,10,20,17:00,17:15,true
            """),
        ("settings.json", $$"""{"speed": 30, "clustering": "given", "timeZone": "{{timeZone}}"}"""));

    /// <summary>The households h and n in Tokyo's time, with a car each. One trip's id has marks that formats must escape.</summary>
    public static byte[] Neighbours() => Of(
        ("households.csv", "household_id,home_lat,home_lon,cluster_id\nh,10,20,a\nn,10.001,20,b\n"),
        ("trips.csv", """
            trip_id,household_id,origin_lat,origin_lon,dest_lat,dest_lon,earliest_departure,latest_arrival,essential
            out,h,10,20,10.05,20,08:00,08:15,true
            "<img src=x>;a,b\n é",h,10.05,20,10,20,17:00,17:15,true
            theirs,n,10.001,20,10.07,20,08:00,08:20,true
            """),
        ("settings.json", """{"speed": 30, "clustering": "given", "timeZone": "Asia/Tokyo"}"""));

    public static byte[] Of(params (string Name, string Text)[] files)
    {
        using var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            foreach (var (name, text) in files)
            {
                var entry = zip.CreateEntry(name);
                entry.LastWriteTime = new DateTime(2020, 1, 1);
                using var content = entry.Open();
                content.Write(Encoding.UTF8.GetBytes(text));
            }
        }

        return bytes.ToArray();
    }
}
