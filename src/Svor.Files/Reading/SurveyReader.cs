using Svor.Files.Congestion;
using Svor.Files.Mappings;
using Svor.Files.Matsim;
using Svor.Files.Storage;
using Svor.Files.Surveys;
using Svor.Files.Surveys.Areas;
using Svor.Files.Surveys.Places;
using Svor.Files.Surveys.Rows;
using Svor.Files.Tables;
using Svor.Files.Travel;
using Svor.Files.Travel.Roads;
using Svor.Files.Travel.Skims;
using Svor.Model;
using Svor.Model.Demand;
using Svor.Model.Demand.Packing;
using Svor.Model.Settings;
using Svor.Model.Travel.Roads;
using Svor.Model.Travel.Skims;

namespace Svor.Files.Reading;

/// <summary>
/// Reads a survey in layers: bytes (<see cref="SurveySource"/>), rows of text (<see cref="Table"/>), columns (<see cref="FieldColumns"/>),
/// values (<see cref="Cells"/>), and then zones, households and trips. It applies none of the model's rules.
/// </summary>
internal static class SurveyReader
{
    /// <summary>Reads by the given mapping, or else by the survey's own. Any flags are laid over its settings.json.</summary>
    /// <remarks>A survey of more than <paramref name="mostPlain"/> trips or households comes packed.</remarks>
    /// <exception cref="InputException">A file is missing or flawed as a whole.</exception>
    public static SurveyInput Read(
        SurveySource source, Mapping? mapping = null, Func<PlanSettings, TravelFiles, PlanSettings>? flags = null,
        int mostPlain = SurveyLists.MostPlain)
    {
        var notes = new SurveyNotes();
        try
        {
            return Read(source, mapping ?? MappingJson.Of(source), flags, mostPlain, notes);
        }
        catch (InputException failure) when (notes.OfLookalikes.Count > 0 && !failure.IsNewerFormat)
        {
            throw new InputException([.. failure.Problems, .. notes.OfLookalikes.Select(warning => $"This may be the cause. {warning}")]);
        }
    }

    private static SurveyInput Read(
        SurveySource source, Mapping mapping, Func<PlanSettings, TravelFiles, PlanSettings>? flags, int mostPlain, SurveyNotes notes)
    {
        var (settings, host) = ReadSettings(source, notes);
        using var files = new TravelFiles(source);
        var asked = flags?.Invoke(settings, files) ?? settings;
        (var travel, settings) = TravelReader.Read(files, asked, notes, mapping.Projection);
        var background = BackgroundTraffic.Read(files, asked, travel as RoadData, notes);
        mapping = mapping with { TimeZone = settings.TimeZone == "UTC" ? null : TimeZoneInfo.FindSystemTimeZoneById(settings.TimeZone) };
        var tables = new SurveyTables(source, mapping);
        Survey survey;
        PlaceSources places;
        ZoneShapes? shapes;
        try
        {
            shapes = ZoneShapes.Read(source, tables, mapping, travel as SkimData, notes);
            var standIns = shapes?.Zones ?? NodeZones.Of(travel as RoadData, tables, mapping, notes);
            var skims = travel is SkimData bare ? WithCentroids(shapes?.Place(bare, notes) ?? bare, tables, mapping, notes) : null;
            travel = skims ?? travel;
            (survey, places) = tables.Matsim is { } plans
                ? ReadPlans(source, plans, mapping, new MatsimPlaces(files, asked), notes)
                : ReadTables(tables, mapping, skims, standIns, notes);
            survey = SurveyLists.Fitted(survey, mostPlain);
        }
        catch (InputException failure) when (tables.Matsim is null)
        {
            // Polygons may have been read by now, so only tables and JSON are sure to be unused.
            var unread = tables.Unused().Except(files.Used, StringComparer.OrdinalIgnoreCase);
            notes.AddUnusedFiles(unread.Where(name => FileNames.IsSurelyTable(name) || FileNames.Ending(name) == ".json"), tables.Absent());
            throw new InputException([.. failure.Problems, .. LayoutHints.For(source, mapping)]);
        }

        // Taken now, since the checks below make the survey anew.
        var origin = new SurveyOrigin(host.Title, host.Synthetic || survey.Origin.IsSynthetic);
        var days = survey.Days ?? EarlierPlan.Days(source);
        var unused = tables.Unused().Except(files.Used.Concat(shapes?.Files ?? []), StringComparer.OrdinalIgnoreCase);
        notes.AddUnusedFiles(unused, tables.Absent());
        if (travel is SkimData { Zones: var zones } matrices)
        {
            survey = survey.Places().All(place => place.HasCoordinates) ? PlaceChecks.Apply(survey, notes, places) : survey;
            survey = SkimZoning.Apply(survey, zones, notes);
            SkimUnits.Check(matrices, survey, settings, notes);
            settings = settings with { Depot = settings.Depot is { } depot ? zones.Locate(depot) ?? depot : null };
        }
        else
        {
            survey = PlaceChecks.Apply(survey, notes, places);
            RoadCoverage.Check(travel, survey, notes);
        }

        survey = LongDrives.Check(survey with { Travel = travel, Outlines = shapes?.Outlines ?? [] }, settings, notes);
        return new SurveyInput(survey with { Background = background, Origin = origin, Days = days }, settings, host, notes.All);
    }

    private static (Survey, PlaceSources) ReadPlans(
        SurveySource source, string file, Mapping mapping, MatsimPlaces places, SurveyNotes notes)
    {
        if (mapping.Day is not null || mapping.SpreadMinutes is not null)
        {
            notes.Add(NoteKind.Warning, "MATSim plans are one day with exact times, so day and spreadMinutes have no effect.");
        }

        using var stream = source.Open(file);
        return MatsimPlans.Read(stream, FileNames.Plain(file), mapping.Projection, mapping.Matsim, notes, places);
    }

    private static (Survey, PlaceSources) ReadTables(
        SurveyTables tables, Mapping mapping, SkimData? skims, Zones? standIns, SurveyNotes notes)
    {
        tables.Check();
        var zones = skims is null ? ReadZones(tables, mapping, notes) ?? standIns ?? new Zones() : new Zones { OfSkims = skims.Zones };
        var crosswalk = CrosswalkReader.Read(tables, mapping, zones, notes);
        mapping = RideRequests.Recognise(tables, mapping);
        mapping = mapping with
        {
            Households = mapping.Households with { Crosswalk = crosswalk },
            Trips = mapping.Trips with { Crosswalk = crosswalk },
        };
        return mapping.IsRequests ? ReadRequests(tables, mapping, zones, notes) : ReadHouseholds(tables, mapping, zones, notes);
    }

    private static (Survey, PlaceSources) ReadRequests(SurveyTables tables, Mapping mapping, Zones zones, SurveyNotes notes)
    {
        using var rows = tables.Open(tables.Trips!, mapping.Trips);
        var table = new TripTable(rows, mapping, zones, flat: false);
        if (table.Columns.Fields.Problems.Concat(zones.Problems).ToList() is { Count: > 0 } problems)
        {
            throw new InputException(problems);
        }

        notes.AddColumns(rows, table.Columns.Fields);
        var (trips, origins, destinations) = table.Read(_ => false, notes);
        var likeSurvey = table.Columns.Person.Exists || table.Columns.Purpose.Exists;
        var doubt =
            likeSurvey ? $" If it is a survey, name the column in mapping.json: {mapping.Trips.Example("household_id", "...")}." : "";
        notes.Add(
            likeSurvey ? NoteKind.Warning : NoteKind.Guessed, $"{rows.File} has no household_id, so each row is a ride request.{doubt}");
        notes.AddReading(rows);
        return (RideRequests.Of(trips) with { Days = table.Days }, new PlaceSources(origins with { Rows = null }, origins, destinations));
    }

    private static (Survey, PlaceSources) ReadHouseholds(SurveyTables tables, Mapping mapping, Zones zones, SurveyNotes notes)
    {
        var flat = tables.IsFlat();
        using var householdRows = tables.Open(tables.Households!, mapping.Households);
        using var tripRows = tables.Open(tables.Trips!, mapping.Trips);
        var householdTable = new HouseholdTable(householdRows, mapping.Households, mapping.Projection, zones, flat);
        var tripTable = new TripTable(tripRows, mapping, zones, flat);
        var (householdColumns, tripColumns) = (householdTable.Columns, tripTable.Columns.Fields);

        // Trips alone could be planned, but the table of households has more likely been forgotten.
        var homeless = flat && tables.OwnHouseholds is null && (!householdTable.HasHomes || householdColumns.Missing.Contains("home_lat"));
        var lack = $"{tables.Lack([mapping.Households])} If there is none, name the file of trips there, which then shows the homes.";
        string[] problems =
        [
            .. homeless ? [lack] : householdColumns.Problems, .. tripColumns.Problems, .. zones.Problems,
        ];
        if (problems.Length > 0)
        {
            throw new InputException(problems);
        }

        if (!flat)
        {
            notes.AddColumns(householdRows, householdColumns);
        }

        notes.AddColumns(tripRows, flat ? [householdColumns, tripColumns] : [tripColumns]);
        var (households, homes) = householdTable.Read(notes);
        var (trips, origins, destinations) = tripTable.Read(householdTable.LeavesOut, notes);
        if (!householdTable.HasHomes)
        {
            households = TripHomes.Apply(households, trips, householdRows.File, notes);
            homes = destinations with { Rows = null };
        }

        if (!flat)
        {
            notes.AddReading(householdRows);
        }

        notes.AddReading(tripRows);
        var survey = new Survey(households, trips)
        {
            Origin = new SurveyOrigin(IsSynthetic: householdTable.IsSynthetic),
            Days = tripTable.Days,
        };
        UnknownHouseholds.Check(survey, householdTable.Has, tripRows.File, householdRows.File, notes);
        return (survey, new PlaceSources(homes, origins, destinations));
    }

    private static Zones? ReadZones(SurveyTables tables, Mapping mapping, SurveyNotes notes)
    {
        using var table = tables.Zones is { } file ? tables.Open(file, mapping.Zones) : null;
        return table is null ? null : Zones.Read(table, mapping, notes);
    }

    /// <summary>Skims need no centroids, so a table of zones may well have none.</summary>
    private static SkimData WithCentroids(SkimData skims, SurveyTables tables, Mapping mapping, SurveyNotes notes)
    {
        if (tables.Zones is not { } file)
        {
            return skims;
        }

        using var table = tables.Open(file, mapping.Zones);
        var columns = new FieldColumns(table.Header, table.File, mapping.Zones);
        if (columns.Find("lat").Exists || columns.Find("x").Exists)
        {
            var zones = Zones.Read(table, mapping, notes);
            var lacking = skims.Zones.All.Count(zone => zones.Find(zone.Zone!) is null);
            notes.AddCount(NoteKind.Read, table.File, lacking, "zone", "of the skims with no centroid here, which a map needs.");
            return skims.WithCentroids(zones.Find);
        }

        notes.Add(NoteKind.Ignored, $"{table.File}, which has no coordinates.");
        return skims;
    }

    private static (PlanSettings, HostOptions) ReadSettings(SurveySource source, SurveyNotes notes)
    {
        if (!source.Has(SettingsJson.FileName))
        {
            return (new PlanSettings(), new HostOptions());
        }

        using var stream = source.Open(SettingsJson.FileName);
        var (settings, host) = SettingsJson.Read(stream);
        string[] changed =
        [
            .. from setting in SettingCatalogue.All
               let value = SettingText.Format(setting.ValueIn(settings))
               where value != setting.Default
               select $"{setting.Key} {value}",
        ];
        notes.Add(NoteKind.Read, $"{SettingsJson.FileName}: {(changed.Length == 0 ? "the defaults" : string.Join("; ", changed))}.");
        return (settings, host);
    }
}
