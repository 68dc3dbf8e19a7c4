using Svor.Files.Projections;
using Svor.Files.Surveys;
using Svor.Files.Travel.Roads;
using Svor.Files.Travel.Skims;
using Svor.Model;
using Svor.Model.Settings;
using Svor.Model.Travel;

namespace Svor.Files.Travel;

/// <summary>Where files become <see cref="TravelData"/>.</summary>
internal static class TravelReader
{
    /// <summary>The data, null for straight lines, and the settings with the model and the names of its files filled in.</summary>
    /// <exception cref="InputException">The choice of model is unclear, or its files are missing or flawed.</exception>
    public static (TravelData? Data, PlanSettings Settings) Read(
        TravelFiles files, PlanSettings settings, SurveyNotes notes, Projection? surveys = null)
    {
        var network = settings.Network ?? (settings.Travel is null or TravelKind.Network ? NetworkReader.Find(files.Names) : null);
        var found = settings with { Skims = settings.Skims ?? FindSkims(files), Network = network };
        var kind = settings.Travel ?? KindNamed(settings) ?? KindNamed(found);
        if (settings.Travel is null && kind is not null)
        {
            var file = kind == TravelKind.Skims ? found.Skims : found.Network;
            notes.Add(NoteKind.Guessed, $"Travel times come from {file}. Set travel to straight_line to do without it.");
        }

        var speeds = Find(files, SpeedsCsv.Name);
        if ((found.Skims, found.Network, speeds) is (null, null, null) && Packed(files, kind) is { } packed)
        {
            notes.Add(NoteKind.Read, $"{TravelBin.Name}: {packed.Describe(settings)}.");
            return (packed, settings);
        }

        if (speeds is not null && (kind == TravelKind.Speeds || (kind, settings.Speed) is (null, null)))
        {
            return (SpeedsCsv.Read(files, speeds, notes), settings with { Travel = TravelKind.Speeds, Skims = null, Network = null });
        }

        if (speeds is not null)
        {
            var rival = kind is { } chosen ? $"travel is by {Spelling.Of(chosen)}" : "a speed is given";
            notes.Add(NoteKind.Warning, $"{speeds} is not used, because {rival}. Set travel to speeds to use it.");
        }

        if (kind is null)
        {
            TravelLookalikes.Files(files.Names, notes);
        }

        if (kind is null && files.Has(TravelBin.Name) && !HasFittedCurve(files))
        {
            notes.Add(NoteKind.Warning, $"This plan was made on skims, a network or speeds, but its {TravelBin.Name} is not read, so " +
                "travel is by straight lines. Name the files again with skims or network, or set travel to straight_line.");
        }

        settings = found with
        {
            Travel = kind,
            Skims = kind == TravelKind.Skims ? found.Skims : null,
            Network = kind == TravelKind.Network ? found.Network : null,
        };
        if (kind == TravelKind.Skims)
        {
            var (skims, used) = SkimReader.Read(files, settings, notes);
            return (skims, TravelFiles.Recorded(used));
        }

        var data = kind == TravelKind.Network ? NetworkReader.Read(files, settings, notes, surveys) : null;
        return (TravelModels.DataFor(settings, data), TravelFiles.Recorded(settings));
    }

    /// <summary>
    /// The skims, network or speeds that the settings ask for, where only a plan's or a population's travel.bin has them.
    /// </summary>
    private static TravelData? Packed(TravelFiles files, TravelKind? kind)
    {
        if (kind is not (TravelKind.Skims or TravelKind.Network or TravelKind.Speeds) || !files.Has(TravelBin.Name))
        {
            return null;
        }

        using var stream = files.Open(TravelBin.Name);
        return TravelBin.Read(stream) is var data && data.Kind == kind ? data : null;
    }

    /// <summary>A plan's trips keep their reported times, so the same curve is fitted again.</summary>
    private static bool HasFittedCurve(TravelFiles files)
    {
        using var stream = files.Open(TravelBin.Name);
        return TravelBin.IsFitted(stream);
    }

    private static TravelKind? KindNamed(PlanSettings settings) => (settings.Skims, settings.Network) switch
    {
        (null, null) => null,
        (_, null) => TravelKind.Skims,
        (null, _) => TravelKind.Network,
        var (skims, network) => throw new InputException($"There are both {skims} and {network}. Set travel to skims or to network."),
    };

    private static string? FindSkims(TravelFiles files) => Find(files, "skims.omx", "skims.csv", "skims.parquet");

    /// <summary>The first of these names that the survey has, packed or not.</summary>
    private static string? Find(TravelFiles files, params string[] usual) =>
        usual.SelectMany(name => files.Names.Where(file => FileNames.Plain(file).Equals(name, StringComparison.OrdinalIgnoreCase)))
            .FirstOrDefault();
}
