using Svor.Files.Surveys;
using Svor.Files.Tables;
using Svor.Model.Settings;

namespace Svor.Files.Travel;

/// <summary>Points out the files and columns that are not read although they look like a network's or like skims.</summary>
internal static class TravelLookalikes
{
    private static readonly string[] SkimWords = ["skim", "traveltime", "matriz", "matrice", "kenngr"];
    private static readonly string[] NetworkWords = ["network", "netz", "reseau", "réseau", "redvial"];
    private static readonly string[] LinkStems = ["link", "links", "edge", "edges", "arcos", "arcs", "kanten", "strecken"];

    /// <summary>For a survey that falls back on straight lines.</summary>
    public static void Files(IEnumerable<string> names, SurveyNotes notes)
    {
        foreach (var name in names)
        {
            var stem = Spelling.Fold(FileNames.Stem(name));
            var ending = FileNames.Ending(name);
            var isTable = FileNames.IsSurelyTable(name);
            var meant = Lookalikes.MeantFile(name, ["skims", "network"]);
            var key = ending == ".omx" || meant == "skims" || (isTable && SkimWords.Any(stem.Contains)) ? "skims"
                : ending == ".xml" && (meant == "network" || NetworkWords.Any(stem.Contains)) ? "network"
                : isTable && LinkStems.Contains(stem) ? "network"
                : null;
            if (key is not null)
            {
                notes.AddLookalike($"File {Spelling.Quote(name)} is not read, so travel is by straight lines. " +
                    $"If it holds the {key}, name it with the setting {key}. Otherwise set travel to straight_line.");
            }
        }
    }

    /// <summary>Warns of each unused column that may be an absent one, by its look or as one of the other names given for it.</summary>
    public static void Columns(Table table, SurveyNotes notes, params (string Name, string[] Others)[] optional)
    {
        var absent = optional.Where(column => !table.Header.Has(column.Name)).ToList();
        foreach (var name in table.Header.Unused)
        {
            var key = Header.Key(name.Split('(', '[')[0]);
            var meant = absent.Find(column => column.Others.Any(other => key.StartsWith(other, StringComparison.Ordinal))).Name
                ?? Lookalikes.Meant(name, absent.Select(column => column.Name));
            if (meant is not null)
            {
                notes.AddLookalike($"{table.File}: column {Spelling.Quote(name)} is not used. If it is {meant}, rename it.");
            }
        }
    }
}
