using Svor.Model.Settings;

namespace Svor.Files.Tables;

/// <summary>Takes the name of a column or a file apart into words, and puts Spanish, Portuguese, French and German into English.</summary>
internal static class NameWords
{
    private const int LongestName = 60;
    private const string Accented = "áàâãäçéèêëíìîïñóòôõöúùûüß";
    private const string Bare = "aaaaaceeeeiiiinooooouuuus";

    // The first word of a line stands for the others. Those of the last line add nothing to a name.
    private static readonly string[] Lexicon =
    [
        "household households home hh hogar hogares vivienda viviendas casa residencia domicilio domicilios dom familia familias fam " +
        "menage menages foyer domicile haushalt haushalte haushalts wohnung wohnort wohn",
        "person persons persona personas pessoa pessoas pess morador personne personnes individu personen",
        "trip trips viaje viajes viagem viagens viag desplazamiento desplazamientos deslocamentos deplacement deplacements depl " +
        "trajet trajets weg wege fahrt fahrten",
        "id ident identificador identifiant codigo cod code folio kennung",
        "vehicles vehicle veh cars autos auto vehiculo vehiculos coches carros veiculo veiculos automoveis automoviles " +
        "voiture voitures vehicule vehicules pkw fahrzeuge",
        "origin orig o from start origen origem origine inicio ini debut desde von quelle beginn",
        "dest destination d to end destino fin fim hasta ziel nach ende",
        "depart departure dep salida saida partida abfahrt abfahrts",
        "arrive arrival arr llegada chegada cheg arrivee ankunft ankunfts",
        "time times hora horario heure uhrzeit zeit tiempo tempo temps fahrzeit",
        "lat latitude latitud breite breitengrad",
        "lon lng long longitude longitud laengengrad langengrad",
        "x", "y",
        "zone zones taz zona zonas zonen zonificacion zonage secteur bezirk bezirke zelle verkehrszelle",
        "purpose motivo proposito motif zweck",
        "mode modo medio meio moyen transporte transport verkehrsmittel hauptverkehrsmittel hvm",
        "day dia fecha jour tag datum stichtag",
        "party passengers pasajeros passageiros passagers fahrgaste",
        "duration duracion duracao duree dauer",
        "minutes minutos minuten min",
        "distance dist distancia entfernung distanz",
        "length longueur comprimento largo laenge lange",
        "speed velocidad velocidade vitesse geschwindigkeit",
        "capacity capacidad capacidade capacite kapazitat kapazitaet",
        "lanes carriles faixas voies spuren fahrstreifen",
        "node nodes nodo nodos noeud noeuds knoten",
        "link links arco arcos enlace enlaces troncon troncons strecke strecken kanten",
        "skims skim matriz matrice",
        "- de del da do du des la n no nr nro num numero number nummer nb nombre anzahl anz qt qtd cantidad co coord coordenada principal",
    ];

    private static readonly Dictionary<string, string> English =
        Lexicon.Select(line => line.Split(' ')).SelectMany(words => words.Select(word => (word, words[0]))).ToDictionary();

    /// <summary>In lower case, without accents, spaces or marks.</summary>
    public static string Fold(string name) => string.Concat(
        Spelling.Fold(name).Where(char.IsLetterOrDigit).Select(c => Accented.IndexOf(c) is >= 0 and var at ? Bare[at] : c));

    /// <summary>What the name says, in any order. Null unless all of it is known words.</summary>
    public static HashSet<string>? Of(string name)
    {
        string[]?[] parts = name.Length > LongestName ? [null] : [.. name.Split('_', ' ', '.', '-').Select(part => Split(Fold(part)))];
        if (parts.Contains(null))
        {
            return null;
        }

        var words = parts.SelectMany(part => part!).Where(word => word != "-").ToHashSet();

        // The time at the origin is the departure, and the purpose at the destination is the trip's.
        foreach (var (end, time) in new[] { ("origin", "depart"), ("dest", "arrive"), ("depart", "depart"), ("arrive", "arrive") })
        {
            if (words.Contains(end) && words.Remove("time"))
            {
                words.Remove(end);
                words.Add(time);
            }
        }

        if (words.Contains("purpose"))
        {
            words.Remove("dest");
        }

        // French says "départ" and "arrivée" of places too.
        if (words.Overlaps(["lat", "lon", "x", "y", "zone", "purpose"]))
        {
            words = [.. words.Select(word => word switch { "depart" => "origin", "arrive" => "dest", _ => word })];
        }

        return words;
    }

    /// <summary>The fewest known words that spell the text, since German and many headers join words without a mark.</summary>
    private static string[]? Split(string text)
    {
        var best = new string[]?[text.Length + 1];
        best[0] = [];
        for (var end = 1; end <= text.Length; end++)
        {
            for (var start = 0; start < end; start++)
            {
                if (best[start] is { } before && !(best[end]?.Length <= before.Length + 1)
                    && English.TryGetValue(text[start..end], out var word))
                {
                    best[end] = [.. before, word];
                }
            }
        }

        return best[^1];
    }
}
