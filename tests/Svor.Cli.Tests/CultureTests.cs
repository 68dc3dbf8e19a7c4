using System.Globalization;
using Svor.Cli.Commands;
using Svor.Cli.Running;

namespace Svor.Cli.Tests;

/// <summary>Decimal commas, a dotless i, other minus signs, digits and calendars, and clocks far from UTC must change no byte.</summary>
[Trait("Category", "Slow")]
public sealed class CultureTests : IDisposable
{
    private const string Study = "--vary time-zone=UTC,Asia/Kolkata --effort 0.01";

    private static readonly (string Locale, string TimeZone)[] Machines =
    [
        ("tr_TR.UTF-8", "Pacific/Kiritimati"),
        ("de_DE.ISO-8859-1", "Europe/Berlin"),
        ("ar_SA.UTF-8", "America/St_Johns"),
        ("th_TH.UTF-8", "Asia/Kathmandu"),
    ];

    private readonly Workspace here = new Workspace()
        .Write("survey/households.csv", """
            HOUSEHOLD_ID,home_lat,home_lon,VEHICLES
            Iı,-23.5,-46.6,2
            iİ,-23.501,-46.6,1
            ä,-23.6,-46.7,1
            z,-23.6,-46.701,1
            """)
        .Write("survey/trips.csv", """
            TRIP_ID,HOUSEHOLD_ID,ORIGIN_LAT,ORIGIN_LON,dest_lat,dest_lon,depart,ARRIVE,purpose,mode
            1,Iı,-23.5,-46.6,-23.55,-46.65,2024-03-31T02:30:00,2024-03-31T02:55:00,VISIT,TAXI
            2,iİ,-23.501,-46.6,-23.55,-46.65,2024-03-30T08:00:00,2024-03-30T08:20:00,MEDICAL,CAR_DRIVER
            3,ä,-23.6,-46.7,-23.55,-46.65,2024-03-30T12:00:00,2024-03-30T12:25:00,SHOPPING,CAR_DRIVER
            4,z,-23.6,-46.701,-23.55,-46.65,2024-03-30T17:00:00,2024-03-30T17:25:00,work,CAR_DRIVER
            Łódź,z,-123.5,-46.701,-23.55,-46.65,2024-03-30T19:00:00,2024-03-30T19:25:00,work,CAR_DRIVER
            """);

    [Fact]
    public async Task A_process_prints_and_writes_the_same_in_every_locale_and_time_zone()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Windows takes neither from the environment.");
        var plain = await RunInAsync("C", "UTC");

        Assert.Contains("'Łódź'", plain["check"], StringComparison.Ordinal);
        foreach (var (locale, timeZone) in Machines)
        {
            Assert.Equal(plain, await RunInAsync(locale, timeZone));
        }
    }

    /// <summary>The Functions app and a library's user do not set the invariant culture, as the command line does.</summary>
    [Theory]
    [InlineData("tr-TR")]
    [InlineData("ar-SA")]
    [InlineData("sv-SE")]
    public async Task The_files_do_not_rely_on_the_host_to_set_the_culture(string culture)
    {
        (await here.RunAsync($"study survey --out plain {Study}")).Expect(0);
        CultureInfo.CurrentCulture = new CultureInfo(culture);
        var study = PlanningCommand.Study(ProcessClock.OfThisProcess())
            .Parse([here["survey"], "--out", here["other"], .. Study.Split(' ')]);

        Assert.Equal(0, await study.InvokeAsync(new() { ProcessTerminationTimeout = null }));

        Assert.All(here.Contents("plain").Zip(here.Contents("other")), files => Assert.Equal(files.First.Value, files.Second.Value));
    }

    public void Dispose() => here.Dispose();

    private async Task<SortedDictionary<string, string>> RunInAsync(string locale, string timeZone)
    {
        (here.Variables["LC_ALL"], here.Variables["TZ"]) = (locale, timeZone);
        (await here.RunAsync($"study survey --out {locale} {Study}")).Expect(0);
        var all = here.Contents(locale);
        all["check"] = (await here.RunAsync("check survey")).Expect(0).Output;
        return all;
    }
}
