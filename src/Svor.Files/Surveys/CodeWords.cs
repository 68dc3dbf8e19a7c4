using System.Text.RegularExpressions;
using Svor.Files.Tables;
using Svor.Model.Demand;

namespace Svor.Files.Surveys;

/// <summary>
/// Guesses what a purpose or a mode in Spanish, Portuguese, French or German means. For the starter mapping only, where the user
/// sees each guess. A label whose words point two ways, such as "llevar a la escuela", gets none.
/// </summary>
internal static partial class CodeWords
{
    private static readonly Dictionary<string, Enum> Purposes = Lexicon(
        (Purpose.Home, "casa hogar domicilio residencia domicile maison hause zuhause heim heimweg wohnung wohnen"),
        (Purpose.Work, "trabajo trabajar laboral trabalho trabalhar travail travailler professionnel arbeit arbeiten arbeitsplatz " +
            "dienstlich"),
        (Purpose.School, "estudio estudios estudiar escuela colegio universidad educacion escola estudo estudar educacao faculdade " +
            "ecole etude etudes lycee universite schule ausbildung bildung studium hochschule"),
        (Purpose.Childcare, "guarderia creche garderie nounou kita kindergarten"),
        (Purpose.Medical, "salud medico saude sante medecin arzt arztbesuch gesundheit"),
        (Purpose.Fitness, "deporte gimnasio esporte desporto ginasio"),
        (Purpose.Visit, "visita visitas visitar visite visites besuch"),
        (Purpose.Entertainment, "ocio recreacion lazer recreacao loisir loisirs freizeit"),
        (Purpose.Shopping, "compra compras comprar achat achats courses einkauf einkaufen"),
        (Purpose.Meal, "comer comida refeicao repas essen"),
        (Purpose.Errand, "tramite tramites gestiones assuntos demarche demarches erledigung erledigungen"),
        (Purpose.Escort, "llevar dejar recoger buscar acompanar levar acompanhar accompagner accompagnement begleitung bringen holen"),
        (Purpose.Other, "otro otros otra otras outro outros outra outras autre autres sonstige sonstiges"));

    private static readonly Dictionary<string, Enum> Vehicles = Lexicon(
        (Mode.CarDriver, "auto automovil coche carro automovel voiture vp pkw miv"),
        (Mode.Taxi, "taxi vtc"),
        (Mode.Shuttle, "escolar fretado scolaire schulbus"),
        (Mode.Bus, "bus autobus omnibus onibus autocarro autocar"),
        (Mode.Metro, "metro subte ubahn"),
        (Mode.Train, "tren cercanias trem comboio train rer zug sbahn eisenbahn"),
        (Mode.Transit, "publico tranvia tramway collectif collectifs commun ov opnv oepnv strasenbahn strassenbahn"),
        (Mode.Motorcycle, "moto motocicleta cyclomoteur motorrad mofa"),
        (Mode.Bike, "bicicleta bici velo bicyclette fahrrad rad pedelec"),
        (Mode.Walk, "pie caminata caminando pe pied marche fus fuss"),
        (Mode.Other, "otro otros outro outros autre autres sonstige sonstiges"));

    private static readonly Dictionary<string, Enum> Seats = Lexicon(
        (Mode.CarDriver, "conductor chofer condutor motorista dirigindo conducteur fahrer"),
        (Mode.CarPassenger, "pasajero acompanante passageiro carona passager mitfahrer beifahrer"));

    /// <summary>Null if the label gives no single meaning.</summary>
    public static T? Guess<T>(string label)
        where T : struct, Enum
    {
        string[] words = [.. Breaks().Split(label).Append(label).Select(NameWords.Fold)];
        var meanings = MeaningsIn(typeof(T) == typeof(Mode) ? Vehicles : Purposes);

        // A seat tells driver from passenger in a car, and says nothing new of a bus or a motorcycle.
        if (meanings is [] or [Mode.CarDriver] && typeof(T) == typeof(Mode) && MeaningsIn(Seats) is { Count: > 0 } seats)
        {
            meanings = seats;
        }

        return meanings is [T only] ? only : null;

        List<Enum> MeaningsIn(Dictionary<string, Enum> lexicon) => [.. words.Select(lexicon.GetValueOrDefault).OfType<Enum>().Distinct()];
    }

    private static Dictionary<string, Enum> Lexicon(params (Enum Meaning, string Words)[] lines) =>
        lines.SelectMany(line => line.Words.Split(' '), (line, word) => (word, line.Meaning)).ToDictionary();

    [GeneratedRegex(@"[^\p{L}\p{M}]+")]
    private static partial Regex Breaks();
}
