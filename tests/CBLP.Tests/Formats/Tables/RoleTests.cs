using CBLP.Formats.Tables.Readings;
using CBLP.Formats.Tables.Roles;

namespace CBLP.Tests.Formats.Tables;

public sealed class RoleTests
{
    private const string Balanced = "--tolerance 1";

    [Theory]
    [InlineData(
        "diameter mm",
        "Overall diameter (mm)|Approx. O.D. [mm]|Cable OD, mm|Ø ext. (mm)|outerDiameterMm|dia_mm"
    )]
    [InlineData(
        "diameter mm",
        "Außendurchmesser in mm|Außen-Ø mm|Diamètre extérieur (mm)|Наружный диаметр, мм|mm dia."
    )]
    [InlineData("diameter mm", "Diameter (mm, approx.)|Diameter (nominal) (mm)|Diameter / mm|Diameter (mm) (1)|O/D mm")]
    [InlineData(
        "diameter in",
        "OD (in)|OD (in.)|OD, inches|OD\"|OD (\")|Nom. OD in|Diameter in inches|Jacket OD (inch)"
    )]
    [InlineData("diameter", "D|DIAMETER|outerdiameter|Diameter (d)|Outside Dia.|Kabeldurchmesser|dIaMeTeR|⌀|Diameter*")]
    [InlineData("radius m", "Radius r, m|r (m)|radius_m|Outer radius [m]")]
    [InlineData("height cm", "Height (cm)|Overall height cm|Höhe [cm]|h_cm|Ht. (cm)")]
    [InlineData(
        "mass kg",
        "Weight (kg)|m (kg)|m, kg|Unit wt. (kg)|Weight (kg/pc)|kg each|Mass / kg|Stückgewicht kg|kg"
    )]
    [InlineData("mass", "Mass (m)|Weight per piece|Weight/unit|Mass each|Net weight|Gewicht pro Stück|Mass m")]
    [InlineData("total-mass g", "Total mass (g)|Ext. weight (g)|Line weight, g|Gesamtgewicht [g]|Weight total (g)")]
    [InlineData(
        "count",
        "QTY.|Qty of runs|No. of cables|# of cables|Number of runs|No. off|Qty (pcs)|Кол-во|Cable count"
    )]
    [InlineData("count", "Qty per assembly|Stückzahl|Quantity required|Qty/unit|Number of parts|No. Req'd|# Cables")]
    [InlineData("shelves", "Shelf|Deck|Shelf no.|Allowed shelves|Tier|Shelf #")]
    [InlineData("name", "Part|Pipe|Cable ID|Cable no.|Part #|Designation|Hose type")]
    [InlineData("unit", "Unit|UoM|U/M|Diameter unit|Unit of measure")]
    public void A_title_gives_a_role_and_a_unit(string expected, string titles) => Assert.All(titles.Split('|'), text =>
        {
            var title = TitleReader.Read(text);
            Assert.Equal(expected, $"{title.Role?.Spelled()} {title.Unit}".Trim());
        });

    [Theory]
    [InlineData("Weight (kg/m)|Weight kg/km|Weight (lb/1000 ft)|Weight per meter|lbs/kft|mass_kg_per_m|Масса, кг/км")]
    [InlineData(
        "Weight (g/m)|Wt/ft|Weight (kg/100 pcs)|weight_kg_km|Linear mass|Copper weight|WT (mm)|Weight (lbs/MFT)"
    )]
    [InlineData("Inner diameter|Bend radius (mm)|Min. bending radius|Conductor dia.|Bore Ø|Innendurchmesser|Qty x OD")]
    [InlineData(
        "R (ohm/km)|R20|Diameter tolerance|Total OD|Shelf life|Shelf height|CG height|Mounting holes|Radio band"
    )]
    [InlineData("No. of cores|Pin count|Strand count|Qty in stock|Number of holes|Pack qty|Bolt count")]
    public void A_title_that_only_resembles_a_role_gives_none(string titles) =>
        Assert.All(titles.Split('|'), text => Assert.Null(TitleReader.Read(text).Role));

    [Theory]
    [InlineData("Cable,Core dia,Diameter,OD\na,1,2,3", "", "1 a d3")]
    [InlineData("Cable,Diameter,Bend radius\na,8,60", "", "1 a d8")]
    [InlineData("Pipe,Nominal diameter,OD (mm),ID (mm)\nwater,50,60.3,52.5", "", "1 water d60.3")]
    [InlineData("Pipe,ID,OD\nwater,52.5,60.3\nair,26.6,33.4", "", "1 water d60.3; 1 air d33.4")]
    [InlineData("ID,OD\n1,60.3\n7,33.4", "", "1 1 d60.3; 1 7 d33.4")]
    [InlineData("Pipe,OD (in),OD (mm)\nwater,1.315,33.4", "--length-unit mm", "1 water d33.4")]
    [InlineData("Cable,Radius,Diameter\na,0.4375,0.88\nb,0.31,0.625", "", "1 a d0.875; 1 b d0.625")]
    [InlineData("Part,Size,Qty\nduct,Ø12,2\nrod,Ø 6,1", "", "2 duct d12; 1 rod d6")]
    [InlineData("Cable,OD,Runs\na,20,3", "", "3 a d20")]
    [InlineData("Cable,OD,Parallel runs\na,20,3", "", "3 a d20")]
    [InlineData("Cable,OD,Amount\na,20,3", "", "3 a d20")]
    [InlineData("Cables,OD\nfeeder,20", "", "1 feeder d20")]
    [InlineData("Cable,OD,Qty [m],Qty [pcs]\na,20,50,3", "", "3 a d20")]
    [InlineData("Units: in / g\nPart,Dia,Mass\na,1,500", "--length-unit mm --mass-unit kg", "1 a d25.4 m0.5")]
    [InlineData("Units: in, g\nPart,Dia,Mass\na,1,500", "--length-unit mm --mass-unit kg", "1 a d25.4 m0.5")]
    [InlineData(
        "Maße in cm; Gewichte in g\nTeil,Ø,Gewicht\na,1,500",
        "--length-unit mm --mass-unit kg",
        "1 a d10 m0.5"
    )]
    [InlineData("# inches\n0.5", "--length-unit mm", "1 1 d25.4")]
    [InlineData("Part,Diameter (over the jacket),Mass (dry)\na,20,3", Balanced, "1 a d20 m3")]
    [InlineData("Part,Diameter (CAD)\na,20", "--column diameter=B", "1 a d20")]
    [InlineData("Part,Dia (mm),Mass\na,20,3\nWeights in g:\nb,8,500", "", "1 a d20; 1 b d8")]
    [InlineData("Cable,OD,Needed\na,20,3 pcs", "", "3 a d20")]
    [InlineData("Cable,Cores,Voltage,OD\na,3,400,20\nb,12,24,9", "", "1 a d20; 1 b d9")]
    [InlineData("No.,Cable,OD\n1,a,20\n2,b,9", "", "1 a d20; 1 b d9")]
    [InlineData("Cable,OD (mm),Length (m),Qty\na,20,35,2", "", "2 a d20")]
    [InlineData("Cable,OD,Length,Unit,Qty\na,20,35,m,2", "--length-unit mm", "2 a d20")]
    [InlineData("Part,Dia (mm),Length (cm),Mass\na,20,6.5,1", "--shelves 70,70 --length-unit mm", "1 a d20 h65 m1")]
    [InlineData("Part,Dia,Height,Weight\na,20,TBD,n/a\nb,8,,3", "", "1 a d20; 1 b d8")]
    [InlineData("Part,Dia,Weight (N),Gross weight,Net weight\na,20,1,2,3", "", "1 a d20")]
    [InlineData("Part,Dia,Ht,Wt\na,20,30,4", Balanced, "1 a d20 h30 m4")]
    [InlineData("PART,DIA,HT,WT\na,20,30,4", Balanced, "1 a d20 h30 m4")]
    [InlineData("Pipe,OD,WT,Weight\na,60.3,3.9,32", Balanced, "1 a d60.3 m32")]
    [InlineData("Part,Qty,Dia,Mass,Weight\na,4,18,188,47\nb,1,9,5,5", Balanced, "4 a d18 m47; 1 b d9 m5")]
    [InlineData("Part,Qty,Dia,Total mass\na,4,18,188", Balanced, "4 a d18 m47")]
    [InlineData("Part,Dia,Mass (lb),Mass (kg)\na,18,2.2,1", "--tolerance 1 --mass-unit kg", "1 a d18 m1")]
    [InlineData(
        "Part,Dia,Height,Tier\na,9,5,top\nb,8,5,Tier 1",
        "--shelves 9,9 --no-mass-order",
        "1 a d9 h5 s2; 1 b d8 h5 s1"
    )]
    [InlineData("Cable,Tray,OD\na,T-101,20\nb,2,9", "", "1 a d20; 1 b d9")]
    [InlineData("Part,Dia,y\na,20,14", "", "1 a d20")]
    [InlineData("Part,Dia,X,Y\na,20,yes,no", "", "1 a d20")]
    [InlineData(
        "Part,Dia,Unit,Mass,Unit\na,2,cm,1,kg\nb,1,in,500,g",
        "--tolerance 1 --length-unit cm",
        "1 a d2 m1; 1 b d2.54 m0.5"
    )]
    [InlineData("Part,Qty,UoM,Dia (mm)\na,2,ea,20\nb,1,PCS,8", "", "2 a d20; 1 b d8")]
    [InlineData("Part,Dia,Qty,Units\na,12,2,mm\nb,0.5,1,in", "--length-unit mm", "2 a d12; 1 b d12.7")]
    [InlineData("Material,Dia\nsteel,20\nbrass,8", "", "1 1 d20; 1 2 d8")]
    [InlineData("Bottle,Dia\noxygen,20\nargon,8", "", "1 oxygen d20; 1 argon d8")]
    [InlineData("Item,Description,Dia\n10,tank,20", "", "1 10 d20")]
    [InlineData("Part,Dia,Lines per skid\na,20,3", "--column 'count=Lines per skid'", "3 a d20")]
    [InlineData("Part,Dia,Qty\na,20,3", "--column count=none --column id=none", "1 1 d20")]
    [InlineData("Part,Gauge (mm),N\na,20,3", "--column diameter=gauge --column count=C", "3 a d20")]
    [InlineData("a,20,3\nb,8,6", "--column name=A --column radius=B --column count=C", "3 a d40; 6 b d16")]
    [InlineData("20,3\n8,6", "--column diameter=A --column count=B", "3 1 d20; 6 2 d8")]
    [InlineData("20\n8", "--column diameter=A", "1 1 d20; 1 2 d8")]
    public void Titles_units_and_values_settle_the_roles(string text, string flags, string objects) =>
        TypedTable.AssertQuiet(text, flags, objects);

    [Theory]
    [InlineData("Part,Dia,Lines per skid\na,20,3", "", "1 a d20", "give --column count='Lines per skid'")]
    [InlineData("Part,Dia,n\na,20,3\nb,8,1", "", "1 a d20; 1 b d8", "give --column count=n")]
    [InlineData("Part,Dia,No.\na,20,3\nb,8,1", "", "1 a d20; 1 b d8", "give --column count='No.'")]
    [InlineData("Part,Dia,Cables per tray\na,20,3", "", "1 a d20", "give --column count='Cables per tray'")]
    [InlineData("Part,Dia,Qty ordered\na,20,3", "", "3 a d20", "give --column count=none")]
    [InlineData("Part,Dia,Mount\na,20,underside", "", "1 a d20", "for a part that hangs, write ceiling")]
    [InlineData("Part,Dia,H\nDeck 2:\na,20,1", "--shelves 5,5 --no-mass-order", "1 a d20 h1", "a column of shelves")]
    [InlineData("Part,Dia,Qty,Unit\na,20,2,roll", "", "2 a d20", "each \"roll\" is taken for one object")]
    [InlineData(
        "Part,Qty,Dia,Mass\na,4,9,8\nb,1,5,3\nTotal,5,14,11",
        Balanced,
        "4 a d9 m8; 1 b d5 m3",
        "total-mass=Mass"
    )]
    [InlineData("Part,Dia,Flange dia\na,20,30", "", "1 a d20", "give --column diameter='Flange dia'")]
    [InlineData("Part,Dia,Qty,Total qty\na,20,1,4", "", "1 a d20", "give --column count='Total qty'")]
    [InlineData("Part,Dia,Shelf\na,20,2", "", "1 a d20", "the problem has one shelf")]
    [InlineData(
        "Part,Dia,H,Level\na,20,5,2",
        "--shelves 9,9 --no-mass-order",
        "1 a d20 h5 s2",
        "--column shelves=none"
    )]
    [InlineData("Cable,OD,Length\na,20,350", "--shelves 1", "1 a d20", "give --column height=Length")]
    [InlineData("Cable,OD\nCat6,6\nRG6,7\nCat6,6", "", "2 Cat6 d6; 1 RG6 d7", "rows 2 and 4 are each called \"Cat6\"")]
    public void A_column_that_could_change_the_layout_gets_a_warning(
        string text,
        string flags,
        string objects,
        string warning
    ) => TypedTable.AssertWarned(text, flags, objects, warning);

    [Theory]
    [InlineData(
        "Part,Size (mm)\na,20",
        "",
        "--column diameter='Size (mm)'",
        "1 a d20",
        "--column radius='Size (mm)'",
        "1 a d40"
    )]
    [InlineData("a,20\nb,8", "", "--column diameter=B", "1 a d20; 1 b d8", "--column radius=B", "1 a d40; 1 b d16")]
    [InlineData("Part,OD,OD\na,20,22", "", "--column diameter=B", "1 a d20", "--column diameter=C", "1 a d22")]
    [InlineData(
        "Wire,Dia,Insulation OD\na,2,3",
        "",
        "--column diameter=Dia",
        "1 a d2",
        "--column diameter='Insulation OD'",
        "1 a d3"
    )]
    [InlineData(
        "1\t100\n2\t150",
        "",
        "--column diameter=A",
        "1 1 d1; 1 2 d2",
        "--column diameter=B",
        "1 1 d100; 1 2 d150"
    )]
    [InlineData("Part,Dia,R\na,20,3", "", "--column diameter=Dia", "1 a d20", "--column radius=R", "1 a d6")]
    [InlineData("Part,Dia,Qty,Count\na,9,2,3", "", "--column count=Qty", "2 a d9", "--column count=Count", "3 a d9")]
    [InlineData("Part,OD,Qty (m)\na,9,2", "", "--column count=none", "1 a d9", "--column count='Qty (m)'", "2 a d9")]
    [InlineData("Part,OD,Qty\na,9,2 ft", "", "--column count=none", "1 a d9", "--column count=Qty", "2 a d9")]
    [InlineData(
        "Part,Dia,Dry mass,Wet mass\na,9,2,3",
        Balanced,
        "--column mass='Dry mass'",
        "1 a d9 m2",
        "--column mass='Wet mass'",
        "1 a d9 m3"
    )]
    [InlineData(
        "Part,Qty,Dia,Mass\na,4,9,8\nb,1,5,3\nTotal,,,11",
        Balanced,
        "--column mass=Mass",
        "4 a d9 m8; 1 b d5 m3",
        "--column total-mass=Mass",
        "4 a d9 m2; 1 b d5 m3"
    )]
    public void Two_readings_are_refused_with_the_flag_for_each(
        string text,
        string flags,
        string firstFlag,
        string first,
        string secondFlag,
        string second
    ) => TypedTable.AssertOpen(text, flags, (firstFlag, first), (secondFlag, second));

    [Theory]
    [InlineData(
        "Cable,OD,Weight (kg/m)\na,9,2",
        Balanced,
        "column C (Weight (kg/m)) is not taken, as it is a mass for"
    )]
    [InlineData("Tube,Dia,W.T.\na,25,2", Balanced, "may be a wall thickness, but --column mass='W.T.' takes it")]
    [InlineData("PART,DIAMETER,WT\na,60,4", Balanced, "may be a wall thickness")]
    [InlineData("Part,Diameter,Wt\nwater pipe,60,4", Balanced, "may be a wall thickness")]
    [InlineData("Part,Dia,Weight,Unit\na,9,2,kg/m", Balanced, "\"kg/m\" is not a known unit of mass")]
    [InlineData("Weights in kg/km\nPart,Dia,Weight\na,9,2", Balanced, "\"kg/km\" is not a known unit of mass")]
    [InlineData("Quantities in meters\nPart,Dia,Qty\na,9,2", "", "is a quantity in m")]
    [InlineData("Part,Dia,Qty,UOM\na,9,2,LF", "", "is a quantity in ft")]
    [InlineData("Part,Dia,Qty,Measure\na,9,2,m", "", "is a quantity in m")]
    [InlineData("Part,Dia,Height\na,9,2", "--shelves 5,5", "--no-mass-order")]
    [InlineData("Part,Dia,Mass\na,9,2", "--shelves 5,5", "has no column of heights")]
    [InlineData(
        "Part,Dia,H,Mount\na,9,1,floor\nb,9,1,celing",
        "",
        "must be floor, ceiling or either, but is \"celing\""
    )]
    [InlineData("Part,Dia,Mount\na,9,ceiling", "", "has no column of heights")]
    [InlineData("Wire,Conductor diameter\na,2", "", "is not taken, as its title says \"conductor\"")]
    [InlineData("Wire,Diameter (AWG)\na,12", "", "\"awg\" is not a known unit of length")]
    [InlineData("Wire,OD (in/mm)\na,12", "", "\"in/mm\" is not a known unit of length")]
    [InlineData("Wire,OD,Qty,UOM\na,3,2,EA\nb,3,25,FT", "", "row 3, column C (Qty): is a quantity in ft")]
    [InlineData("Part,Dia\na,9", "--column count=Runs", "--column count=Runs names no column; they are A \"Part\"")]
    [InlineData("Part,Dia\na,9", "--column count=B --column radius=B", "gives it two roles")]
    public void A_role_that_is_needed_and_missing_is_named(string text, string flags, string message) =>
        TypedTable.AssertRefused(text, flags, message);
}
