using Svor.Model.Plans;
using static System.FormattableString;

namespace Svor.Files.Reports.Charts;

/// <summary>How often each count occurs, in few enough bands to be labelled on a phone.</summary>
internal static class Histogram
{
    private const int MostSingles = 12;
    private const int MostRanges = 6;

    public static Html Of(string across, string up, params (string Name, string Colour, Counts Counts)[] all)
    {
        var (bands, tallies) = Tally(all);
        return Plot.Columns(across, [.. bands.Select(band => band.Name)], up, tallies);
    }

    /// <summary>
    /// The same for publication, where each count is one household's or one cluster's. Bands are joined until no column stands for a
    /// few, and the outer ones are open, so that they give away no extreme. Null if that leaves no two bands.
    /// </summary>
    public static Html? Published(string across, string up, params (string Name, string Colour, Counts Counts)[] all)
    {
        var (bands, tallies) = Tally(all);
        var joined = Disclosure.Bands(bands.Length, range =>
            tallies.Any(series => series.Values[range].Sum() > 0)
            && !tallies.Any(series => Disclosure.IsFew((int)series.Values[range].Sum())));
        Series[] sums = [.. tallies.Select(series => series with { Values = [.. joined.Select(range => series.Values[range].Sum())] })];
        return joined.Count < 2 ? null : Plot.Columns(across, [.. joined.Select(range => Join(bands[range]).Name)], up, sums);

        Band Join(Band[] some) => new(
            some[0] == bands[0] && some[0].From != some[^1].To ? null : some[0].From, some[^1] == bands[^1] ? null : some[^1].To);
    }

    private static (Band[] Bands, Series[] Tallies) Tally((string Name, string Colour, Counts Counts)[] all)
    {
        var (least, most) = (all.Min(series => (int)series.Counts.Values[0]), all.Max(series => (int)series.Counts.Values[^1]));
        var span = most - least + 1;

        // A long tail goes into the last band, unless that would make it hold more than a quarter of a series.
        var tail = all.Max(series =>
            series.Counts.Pairs().Where(pair => pair.Value >= least + MostSingles - 1)
                .Sum(pair => pair.Times) / (double)series.Counts.Total());
        var width = span <= MostSingles || tail <= 0.25 ? 1 : (span + MostRanges - 1) / MostRanges;
        var bands = Math.Min(MostSingles, (span + width - 1) / width);
        return (
            [.. Enumerable.Range(0, bands).Select(BandAt)],
            [.. all.Select(series => new Series(series.Name, series.Colour, Count(series.Counts)))]);

        Band BandAt(int index)
        {
            var (from, to) = (least + (index * width), least + (index * width) + width - 1);
            return new Band(from, index == bands - 1 && most > to ? null : to);
        }

        double[] Count(Counts counts)
        {
            var tally = new double[bands];
            foreach (var (count, times) in counts.Pairs())
            {
                tally[Math.Min(bands - 1, (count - least) / width)] += times;
            }

            return tally;
        }
    }

    /// <summary>Both ends are included, and one that is null is open.</summary>
    private sealed record Band(int? From, int? To)
    {
        public string Name => (From, To) switch
        {
            (null, _) => Invariant($"≤{To}"),
            (_, null) => Invariant($"{From}+"),
            _ => From == To ? Invariant($"{From}") : Invariant($"{From}–{To}"),
        };
    }
}
