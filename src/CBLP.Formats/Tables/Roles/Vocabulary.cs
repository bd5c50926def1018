using System.Text;
using System.Text.RegularExpressions;
using CBLP.Formats.Tables.Readings;
using CBLP.Formats.Tables.Values;

namespace CBLP.Formats.Tables.Roles;

/// <summary>The words of columns' titles. All are in lower case and without accents.</summary>
internal static partial class Vocabulary
{
    private const string Accented = "áàâãäçéèêëíîóôõöúùüё⌀∅φ";
    private const string Unaccented = "aaaaaceeeeiioooouuuеøøø";

    /// <summary>
    /// Whole titles of columns of names, without spaces. Of several columns, the first here is taken.
    /// </summary>
    public static ImmutableArray<string> NameTitles { get; } =
    [
        .. (
            "name partname part id partid object component label tag partnumber partno pn itemname item cable wire "
            + "bezeichnung teil nom nombre название наименование имя деталь description"
        ).Split(' '),
    ];

    /// <summary>The word that says what a column holds.</summary>
    public static IReadOnlyDictionary<string, Role> Heads { get; } =
        ByRole(
            (Role.Radius, "radius radii raggio радиус"),
            (Role.Diameter, "diameter diameters dia diam ø od durchmesser diametre diametro диаметр 直径 外径"),
            (Role.Height, "height heights hohe hoehe hauteur altura altezza hoogte высота 高度"),
            (Role.Mass, "mass masses weight weights masse gewicht poids masa massa peso масса вес 重量 质量"),
            (
                Role.Count,
                "qty qnty qnt cnt quantity quantities count pcs pieces copies anzahl menge stuck stuckzahl stk"
            ),
            (Role.Count, "quantite qte cantidad quantita quantidade aantal antal количество колво 数量"),
            (Role.Shelves, "shelves shelf deck decks tier tiers compartment compartments etage полка ярус"),
            (Role.Mount, "mount mounting")
        );

    /// <summary>Likewise, but these mean too many other things to stand beside a word that is not known.</summary>
    public static IReadOnlyDictionary<string, Role> Symbols { get; } =
        ByRole(
            (Role.Radius, "r rad rayon radio"),
            (Role.Diameter, "d"),
            (Role.Height, "h ht hgt"),
            (Role.Mass, "m wt wgt"),
            (Role.X, "x"),
            (Role.Y, "y")
        );

    /// <summary>These give their role only where nothing else does, and where the values fit it.</summary>
    public static IReadOnlyDictionary<string, Role> Hints { get; } =
        ByRole(
            (Role.Height, "length len l lange laenge longueur longitud длина"),
            (Role.Count, "runs nos amount amt qt anz cables wires pipes tubes hoses"),
            (Role.Shelves, "level levels tray layer floor stage bay platform ebene niveau уровень")
        );

    /// <summary>What the rows of a table may be.</summary>
    public static IReadOnlySet<string> Things { get; } =
        Set(
            "part parts item items object objects component components element elements equipment cable cables wire "
                + "wires pipe pipes tube tubes hose hoses line lines circuit circuits run runs cylinder cylinders "
                + "circle circles rod rods cell cells kabel leitung rohr teil bauteil кабель кабеля провод труба"
        );

    /// <summary>Things that come by the meter.</summary>
    public static IReadOnlySet<string> Runs { get; } =
        Set(
            "cable cables wire wires pipe pipes tube tubes hose hoses run kabel leitung rohr кабель кабеля провод труба"
        );

    /// <summary>Words for all of an object's measures together.</summary>
    public static IReadOnlySet<string> Dimensions { get; } =
        Set(
            "size sizes dimension dimensions dim dims measurements envelope footprint extent abmessung abmessungen "
                + "grosse taille encombrement dimensiones medidas tamano dimensioni afmetingen размер размеры "
                + "габарит габариты габаритные 尺寸"
        );

    public static IReadOnlySet<string> Shape { get; } =
        Set("shape geometry form type kind typ forme forma форма тип 形状");

    public static IReadOnlySet<string> Angle { get; } =
        Set("angle rotation orientation yaw winkel drehung ausrichtung angulo angolo hoek угол поворота 角度");

    public static IReadOnlySet<string> Angles { get; } =
        Set("angles rotations orientations drehungen ausrichtungen angulos angoli hoeken углы");

    public static IReadOnlySet<string> Allowed { get; } =
        Set(
            "allowed allowable permitted possible fixed required erlaubte zulassige autorises permis permitidos "
                + "допустимые допустимый"
        );

    public static IReadOnlySet<string> Naming { get; } =
        Set("name names id tag label ref reference designation description desc title code no nr number type service");

    public static IReadOnlySet<string> Numbering { get; } = Set("no nr num number nombre numero число");

    /// <summary>Words that change nothing of what a title means.</summary>
    public static IReadOnlySet<string> Neutral { get; } =
        Set(
            "of the in per brutto netto de du en в approx approximate ca est estimated nominal nom typical typ actual measured "
                + "average avg mean max maximum size sizes dimension dimensions dims abmessungen размеры required "
                + "reqd req needed used net gross allowed position pos value optional dry wet full empty parallel "
                + "assembly assy"
        );

    public static IReadOnlySet<string> Outer { get; } =
        Set(
            "od overall outer outside external ext out o finished jacket sheath envelope aussen exterieur exterior "
                + "externo esterno наружныи наружный внешний 外径"
        );

    public static IReadOnlySet<string> PerCopy { get; } =
        Set("unit each ea piece pc pcs single one individual einzel stuck stk unitaire unitario ед единицы шт");

    public static IReadOnlySet<string> Summed { get; } =
        Set("total totals tot extended ext line sum subtotal combined gesamt totale общая общий всего");

    public static IReadOnlySet<string> Piping { get; } = Set("od outside pipe pipes tube tubes tubing casing sch nps");

    public static IReadOnlySet<string> UnitTitles { get; } =
        Set("unit units uom um unitofmeasure unitofmeasurement einheit me unite unidad едизм ед единицаизмерения");

    /// <summary>Columns that hold no names and no counts, though they might look it.</summary>
    private static HashSet<string> Attributes { get; } =
        Set(
            "supplier vendor manufacturer maker material color colour note notes remark remarks comment comments from "
                + "to status date year rev revision price cost awg gauge voltage volts v kv a amps current rating "
                + "power w area section csa temperature temp pressure bar psi sch schedule dn nps size id length "
                + "width depth thickness x y z angle page sheet drawing group category location source url "
                + "level floor stage layer"
        );

    /// <summary>Words that make a column something else than its head says, such as a bend radius.</summary>
    private static Dictionary<Role, IReadOnlySet<string>> Foreign { get; } =
        new()
        {
            [Role.Diameter] = Set(
                "inner inside internal int id i bore conductor conductors cond core strand strands bend bending curve "
                    + "corner fillet hole pitch bolt thread shaft gyration tolerance tol ratio squared area total sum "
                    + "innen leiter biege interieur interior interno внутренний жилы изгиба"
            ),
            [Role.Height] = Set("cg cog com center centre mounting installation above elevation tolerance tol limit"),
            [Role.Mass] = Set("copper cu conductor limit capacity margin fraction percent share tolerance linear"),
            [Role.Count] = Set(
                "core cores conductor conductors strand strands pair pairs pin pins fiber fibers fibre fibres hole "
                    + "holes poles turns stock hand inventory available pack package reel box min minimum adern жил"
            ),
        };

    private static HashSet<string> Known { get; } =
    [
        .. Heads.Keys,
        .. Symbols.Keys,
        .. Hints.Keys,
        .. Things,
        .. Naming,
        .. Neutral,
        .. Outer,
        .. PerCopy,
        .. Summed,
        .. Foreign.Values.SelectMany(words => words),
    ];

    public static bool IsForeign(string word, Role role) =>
        Foreign.GetValueOrDefault(role == Role.Radius ? Role.Diameter : role)?.Contains(word) == true;

    public static bool IsAttribute(IReadOnlyList<string> words) =>
        words.Count > 0 && (Attributes.Contains(words[^1]) || IsForeign(words[^1], Role.Count));

    public static bool IsKnown(string word) => Known.Contains(word);

    /// <summary>In lower case and without accents.</summary>
    public static string Folded(string text)
    {
        var folded = new StringBuilder(text.Length);
        foreach (var letter in text.ToLowerInvariant().Where(letter => letter is < '\u0300' or > '\u036f'))
            folded.Append(Accented.IndexOf(letter) is >= 0 and var at ? Unaccented[at] : letter);
        return folded.Replace("ß", "ss").ToString();
    }

    /// <summary>Abbreviations such as O.D. are joined, and German compounds are taken apart.</summary>
    public static List<string> WordsOf(string text)
    {
        var folded = Abbreviation()
            .Replace(
                Weights()
                    .Replace(NumberSign().Replace(Folded(text), "number "), weight =>
                        weight.Value[0] == 'g' ? "gross weight" : "net weight"
                    )
                    .Replace("u/m", "uom")
                    .Replace("q'", "q"),
                "${a}${b}"
            );
        return [.. Word().Matches(Compound().Replace(folded, " $0")).Select(word => word.Value)];
    }

    private static HashSet<string> Set(string words) => [.. words.Split(' ')];

    private static Dictionary<string, Role> ByRole(params (Role Role, string Words)[] lists) =>
        WordLists.Meanings(StringComparer.Ordinal, lists);

    [GeneratedRegex(@"\b(?:(?<a>[oiw])[./ ](?<b>[dt])|(?<a>кол)[- ](?<b>во))\b")]
    private static partial Regex Abbreviation();

    [GeneratedRegex(@"(?<![\p{L}\p{N}])(gw|[gn](\. ?|/)wt?|nw(?=\W*(kg|lb)))(?![\p{L}\p{N}])")]
    private static partial Regex Weights();

    [GeneratedRegex(@"(?<=\p{L}{3})(durchmesser|radius|gewicht|masse|hohe|lange|anzahl)\b")]
    private static partial Regex Compound();

    [GeneratedRegex(@"\A#\s*(?=of |(cables|wires|runs|pipes|tubes|parts|items|req)\S*\z)")]
    private static partial Regex NumberSign();

    [GeneratedRegex(@"[\p{L}\p{N}]+")]
    private static partial Regex Word();
}
