using static CBLP.Tests.Formats.Tables.TypedTable;

namespace CBLP.Tests.Formats.Tables;

/// <summary>The reader's general rules, on the habits of packing lists.</summary>
public sealed class PackingListTests
{
    private const string Box = "1 a 12x8 h4";
    private const string Cylinder = "1 a d5 h10";
    private const string Balanced = "--tolerance 1";

    [Theory]
    [InlineData("L 12, W 8, H 4", Box)]
    [InlineData("H=4; W=8; L=12", Box)]
    [InlineData("L12 W8 H4", Box)]
    [InlineData("12 long, 8 wide, 4 high", Box)]
    [InlineData("Length: 12 mm / Width: 8 mm / Height: 4 mm", Box)]
    [InlineData("12 x 8 x 4 thick", Box)]
    [InlineData("4 x 12 x 8 HxWxD", Box)]
    [InlineData("4 x 12 x 8 (height x width x depth)", Box)]
    [InlineData("box 12 x 8 x 4", Box)]
    [InlineData("12 x 8 x 4 mm³", Box)]
    [InlineData("4 mm cube", "1 a 4x4 h4")]
    [InlineData("Ø5, H10", Cylinder)]
    [InlineData("dia 5 mm, length 10 mm", Cylinder)]
    [InlineData("5 mm dia, 10 mm tall", Cylinder)]
    [InlineData("radius 2.5, height 10", Cylinder)]
    [InlineData("h=10 d=5", Cylinder)]
    [InlineData("5 x 10 cylinder", Cylinder)]
    [InlineData("Cylinder: 5 x 10", Cylinder)]
    [InlineData("3 ID x 5 OD x 10", Cylinder)]
    [InlineData("Ø3 x Ø5 x 10", Cylinder)]
    [InlineData("Ø5/Ø3 x 10", Cylinder)]
    [InlineData("OD 5, ID 3, W 10", Cylinder)]
    [InlineData("sphere Ø5", "1 a d5 h5")]
    [InlineData("R2.5 (ball)", "1 a d5 h5")]
    public void The_labels_in_a_cell_say_what_its_numbers_are(string cell, string objects) =>
        AssertQuiet($"Part\tDimensions (mm)\na\t{cell}", "", objects);

    [Theory]
    [InlineData("12 x 8 x 4 mm excl. cables\t1\t3", Box + " m3", "excl. cables")]
    [InlineData("12 x 8 x 4, folded\t1\t3", Box + " m3", "folded")]
    [InlineData("12 x 8 x 4 [2 pcs]\t1\t3", Box + " m3", "2 pcs")]
    [InlineData("Ø5 x 10 - with cap\t1\t3", Cylinder + " m3", "with cap")]
    [InlineData("12 x 8 x 4\t1 (+1 spare)\t3", Box + " m3", "+1 spare")]
    [InlineData("12 x 8 x 4\t1 pc left-handed\t3", Box + " m3", "left-handed")]
    [InlineData("12 x 8 x 4\t1 (1 per side)\t3", Box + " m3", "1 per side")]
    [InlineData("12 x 8 x 4\t1\t3 kg each (3 total)", Box + " m3", "each (3 total)")]
    [InlineData("12 x 8 x 4\t1\t<3 w/o cable", Box + " m3", "w/o cable")]
    [InlineData("12 x 8 x 4\t1\t3 dry", Box + " m3", "dry")]
    [InlineData("12 x 8 x 4\t1\t3 kg (6.6 lb)", Box + " m3", "6.6 lb")]
    public void A_remark_after_a_value_is_named(string cells, string objects, string remark) =>
        AssertWarned(
            $"Part\tSize\tQty\tMass (kg)\na\t{cells}",
            Balanced,
            objects,
            $"the remark \"{remark}\" is not read"
        );

    [Theory]
    [InlineData("3 ea.|3 kg each|3 kg/pc|3 (each)|3 per unit|3000 (g)|3 kg, apiece")]
    public void A_mass_may_say_that_it_is_of_one_copy(string cells) =>
        Assert.All(cells.Split('|'), cell =>
            AssertQuiet($"Part\tDia\tQty\tMass (kg)\na\t5\t2\t{cell}", Balanced, "2 a d5 m3")
        );

    [Theory]
    [InlineData("6 total", "is for all copies")]
    [InlineData("6 kg (for both)", "is for all copies")]
    [InlineData("6 (3 each)", "is for all copies")]
    [InlineData("3 kg/m", "\"kg/m\" is not a known unit")]
    [InlineData("3 N", "\"N\" is not a known unit")]
    [InlineData("3 kg per pair", "must be a number")]
    [InlineData("3 (per meter)", "must be a number")]
    [InlineData("3 (kg/m)", "must be a number")]
    [InlineData("3 lb 4 oz", "must be a number")]
    public void What_changes_a_value_is_no_remark(string cell, string cause) =>
        AssertRefused($"Part\tDia\tQty\tMass (kg)\na\t5\t2\t{cell}", Balanced, cause);

    [Theory]
    [InlineData("No. of cartons", "3", "2")]
    [InlineData("CTNS", "3", "2")]
    [InlineData("Carton qty", "3", "2")]
    [InlineData("Qty (boxes)", "3", "2")]
    [InlineData("Pallets", "3", "2")]
    [InlineData("Skids", "3", "2")]
    [InlineData("Nb de colis", "3", "2")]
    [InlineData("Q.ty", "3", "2")]
    [InlineData("C/No.", "1-3", "4-5")]
    [InlineData("Cartons", "1-3", "4-5")]
    [InlineData("Box #", "11~13", "21 to 22")]
    [InlineData("Q", "3x", "2 x")]
    [InlineData("Nr", "3", "2 pcs")]
    [InlineData("Units", "3", "2")]
    [InlineData("Qty", "3 cartons", "2 boxes")]
    public void Copies_are_counted_under_many_titles(string title, string first, string second) =>
        Assert.Equal(
            "3 a 12x8 h4; 2 b 6x5 h3",
            Read($"Goods,{title},L,W,H\na,{first},12,8,4\nb,{second},6,5,3").Objects
        );

    [Theory]
    [InlineData("Goods,Qty,Boxes,Box L,Box W,Box H\na,40,2,12,8,4")]
    [InlineData("Goods,Pcs per carton,Cartons,Total pcs,Carton size\na,20,2,40,12 x 8 x 4")]
    [InlineData("Ctn no.,Goods,Qty,Carton length,Carton width,Carton height\n1-2,a,40,12,8,4")]
    [InlineData("Ctn no.,Goods,Ctn L,Ctn W,Ctn H\n1-2,a,12,8,4\nTotal,,12,8,4")]
    public void What_is_counted_is_what_is_measured(string text) => AssertQuiet(text, "", "2 a 12x8 h4");

    [Fact]
    public void Pieces_beside_packages_are_a_question_where_the_sizes_may_be_of_either() =>
        AssertOpen(
            "Goods,Cartons,Qty,L,W,H\na,2,6,12,8,4",
            "",
            ("--column count=Cartons", "2 a 12x8 h4"),
            ("--column count=Qty", "6 a 12x8 h4")
        );

    [Theory]
    [InlineData("Box No", "1,2,3", "4,5")]
    [InlineData("Box No", "1, 3, and 5", "2 & 4")]
    [InlineData("Box No", "1-2; 9", "4+5")]
    [InlineData("Box No", "1 2 3", "100,101")]
    [InlineData("Box Nos", "1,2,3", "4,5")]
    [InlineData("Cartons", "1,2,3", "4,5")]
    [InlineData("C/No.", "1,2,3", "4,5")]
    [InlineData("Pallet #", "1/2/3", "4-5")]
    [InlineData("Crate ID", "CR-1, CR-2, CR-7", "CR-3 to CR-4")]
    [InlineData("From\tTo", "1\t3", "4\t5")]
    [InlineData("Box No\tTo", "1-3\tOslo", "4-5\tGate 2")]
    [InlineData("Von\tBis", "3\t5", "1\t2")]
    [InlineData("Start no.\tEnd no.", "C1\tC3", "C4\tC5")]
    [InlineData("Carton from\tCarton to", "1\t3", "11\t12")]
    [InlineData("Carton no.\tTo", "1\t3", "4\t5")]
    public void Packages_are_counted_by_their_numbers(string titles, string first, string second)
    {
        var text = $"Name\t{titles}\tL\tW\tH\na\t{first}\t12\t8\t4\nb\t{second}\t6\t5\t3";
        AssertWarned(text, "", "3 a 12x8 h4; 2 b 6x5 h3", "--column count=none");
        AssertQuiet(text, "--column count=none", Box + "; 1 b 6x5 h3");
    }

    [Theory]
    [InlineData("Box No", "1,2,3", "3,4", "--column count='Box No'")]
    [InlineData("C/No.", "1,2,3", "7,8", "--column count='C/No.'")]
    [InlineData("From\tTo", "1\t3", "7\t8", "--column count=From")]
    [InlineData("From\tTo", "1\t3", "3\t4", "--column count=From")]
    [InlineData("Qty\tBox No", "1\t1,2,3", "1\t3,4", "--column count='Box No'")]
    public void Numbers_that_may_be_of_packages_are_named_with_a_flag_that_counts_them(
        string titles,
        string first,
        string second,
        string flag
    )
    {
        var text = $"Name\t{titles}\tL\tW\tH\na\t{first}\t12\t8\t4\nb\t{second}\t6\t5\t3";
        AssertWarned(text, "", Box + "; 1 b 6x5 h3", flag);
        AssertQuiet(text, flag, "3 a 12x8 h4; 2 b 6x5 h3");
    }

    [Theory]
    [InlineData("Name;Box No;L;W;H\na;1,2,3 (mixed);12;8;4", Box, "--column count='Box No'")]
    [InlineData("Name,From,To,L,W,H\na,1,3,12,8,4", Box, "--column count=From")]
    [InlineData("Cable,From,To,Dia\na,1,2,5\nb,3,4,6", "1 a d5; 1 b d6", "--column count=From")]
    public void Numbers_that_are_in_doubt_count_nothing(string text, string objects, string flag) =>
        AssertWarned(text, "", objects, flag);

    [Theory]
    [InlineData("Box price", "1,2", "3,4")]
    [InlineData("Box No", "1/2", "2/2")]
    [InlineData("Box No", "1 of 2", "2 of 2")]
    [InlineData("Pins", "1,2,3", "4,5")]
    [InlineData("From\tTo", "Hamburg\tOslo", "Kiel\tOslo")]
    [InlineData("From\tTo", "1\t1", "2\t")]
    [InlineData("Temp from\tTemp to", "1\t3", "4\t5")]
    public void Other_numbers_are_not_those_of_packages(string titles, string first, string second) =>
        AssertQuiet($"Name\t{titles}\tL\tW\tH\na\t{first}\t12\t8\t4\nb\t{second}\t6\t5\t3", "", Box + "; 1 b 6x5 h3");

    [Fact]
    public void A_count_of_packages_may_have_thousands() =>
        AssertQuiet("Name\tCartons\tCarton size\na\t1,200\t12 x 8 x 4", "", "1200 a 12x8 h4");

    [Fact]
    public void Pieces_beside_numbered_packages_are_a_question_unless_the_titles_say_what_is_measured()
    {
        const string Rows = "\na,1,3,1,12 x 8 x 4\nb,4,,4,6 x 5 x 3";
        const string Packages = "3 a 12x8 h4; 1 b 6x5 h3";
        AssertQuiet("Name,From,To,Qty,Carton size" + Rows, "", Packages);
        AssertOpen(
            "Name,From,To,Qty,Size" + Rows,
            "",
            ("--column count=From", Packages),
            ("--column count=Qty", Box + "; 4 b 6x5 h3")
        );
    }

    [Theory]
    [InlineData("3 × pump|3x M6 bolt|pump x3|pump (x3)|pump (3x)|pump, 3 pcs|3 off pump", 3)]
    [InlineData("3x4 stud|3 x 2.5|bolt M6 x 20|bolt M6 x20|Model X3|3xAA", 1)]
    public void A_name_may_state_the_count(string names, int count) => Assert.All(names.Split('|'), name =>
        {
            var text = $"Part\tDia\n{name}\t5";
            var table = Read(text);
            Assert.Equal((name, count), (name, table.Problem!.Objects.Length));
            Assert.Equal(count > 1, table.Said.Contains("--column count=none"));
            Assert.Single(Read(text, "--column count=none").Problem!.Objects);
        });

    [Theory]
    [InlineData("Can rotate", "N", "Y")]
    [InlineData("Rotation allowed", "0", "1")]
    [InlineData("Rotate (yes/no)", "FALSE", "TRUE")]
    [InlineData("Rotation", "fixed", "free")]
    [InlineData("Rotation", "not allowed", "allowed")]
    [InlineData("Turnable", "-", "x")]
    [InlineData("Can be turned", "no", "yes")]
    [InlineData("Do not rotate", "x", "")]
    [InlineData("Fixed orientation", "yes", "no")]
    public void A_box_that_may_not_turn_is_held(string title, string held, string free) =>
        AssertWarned(
            $"Name,L,W,H,{title}\na,12,8,4,{held}\nb,6,5,3,{free}",
            "",
            $"{Box} a0; 1 b 6x5 h3",
            "--column angles=none"
        );

    [Theory]
    [InlineData("Name,Crate length,Crate width,Crate height\na,12,8,4", Box)]
    [InlineData("Name,Shipping L (cm),Shipping W (cm),Shipping H (cm)\na,12,8,4", Box)]
    [InlineData("Name,productWidth,productDepth,productHeight\na,12,8,4", Box)]
    [InlineData("Name,Shape,L,W,H\na,box,12,8,4\nb,Sphere,5,5,", Box + "; 1 b d5 h5")]
    [InlineData("Name,OD x ID x H\na,5 x 3 x 10", Cylinder)]
    [InlineData("All sizes are H x W x D\nName,Size\na,4 x 12 x 8", Box)]
    [InlineData("Crate ID,Description,L,W,H\na,bench,12,8,4", Box)]
    [InlineData("SKU,Description,L,W,H\na,bench,12,8,4", Box)]
    [InlineData("Item no.,Description,L,W,H\na,bench,12,8,4\nb,bench,6,5,3", Box + "; 1 b 6x5 h3")]
    [InlineData("Name,L,W,H,Inner L,Inner H\na,12,8,4,11,3", Box)]
    [InlineData("Name,Size\na,12 x 8 x 4\nRadio,6 x 5 x 3", Box + "; 1 Radio 6x5 h3")]
    [InlineData("Unit,L,W,H\na,12,8,4", Box)]
    [InlineData("Name,L,W,H,GW (kg)\na,12,8,4,3", Box + " m3")]
    [InlineData("Name,L,W,H,N/W\na,12,8,4,3\n\nTotal weight: N/W 3 kg", Box + " m3")]
    public void Titles_are_read_together(string text, string objects) => AssertQuiet(text, "", objects);

    [Theory]
    [InlineData("Name,Diameter,Length,Height\na,50,300,100", "", "1 a d50 h100", "--column height=Length")]
    [InlineData("Part,Dia,Length,Height,Mass\na,20,500,6,1", "--shelves 70,70", "1 a d20 h6 m1", "lying")]
    [InlineData("Name,L,W,H,Packed length\na,12,8,4,14", "", Box, "--column length='Packed length'")]
    [InlineData("Name,Item L,Item W,Carton L,Carton W\na,5,4,12,8", "", "1 a 5x4", "--column width='Carton W'")]
    [InlineData("Name,L,W,H,Outline\na,12,8,4,14 x 9 x 5", "", Box, "--column dimensions=Outline")]
    [InlineData("Name,Box no.,L,W,H\na,1-3,12,8,4\nb,3,6,5,3", "", Box + "; 1 b 6x5 h3", "count='Box no.'")]
    [InlineData("Name,L,W,H,Ctn\na,12,8,4,5", "", Box, "--column count=Ctn")]
    [InlineData("Name,Dia,Qty,Drums\na,5,1,2", "", "1 a d5", "--column count=Drums")]
    [InlineData("Name,L,W,H,Mass,Fuel (kg)\na,12,8,4,3,9", Balanced, Box + " m3", "--column mass='Fuel (kg)'")]
    [InlineData("Name,L,W,H,Rotatable\na,12,8,4,about z", "", Box, "--column angles=Rotatable")]
    [InlineData("Name,L,W,H,Notes\na,12,8,4,must not be rotated", "", Box, "a box may turn")]
    [InlineData("Name,L,W,H,Notes\na,12,8,4,cannot be turned", "", Box, "a box may turn")]
    [InlineData("Name,L,W,H,Notes\na,12,8,4,rotation not allowed", "", Box, "a box may turn")]
    [InlineData("Name,L,W,H,Notes\na,12,8,4,4 required", "", Box, "the row is one object")]
    [InlineData("Name,Qty,Dia\n4x a,1,5", "", "1 4x a d5", "the row is one object")]
    [InlineData("Name,Dia\nwheel (3),5", "", "1 wheel (3) d5", "the row is one object")]
    [InlineData("Name,Dia,H,Notes\na,5,10,top shelf", "--shelves 20,20 --no-mass-order", Cylinder, "any shelf")]
    [InlineData("Name,Dia,Thickness\na,5,10", "--shelves 9", "1 a d5", "--column height=Thickness")]
    [InlineData("Name,Dia,H,Axis\na,5,10,X", "", Cylinder, "stands upright")]
    [InlineData("Name,Dia,H,Lying\na,5,10,yes", "", Cylinder, "stands upright")]
    [InlineData("Name,Dia,H,Orientation\na,5,10,Horizontal", "", Cylinder, "stands upright")]
    [InlineData("Name,L,W,H\na,12,8,4\nb,10,Ø5,", "", Box + "; 1 b d5 h10", "stands upright")]
    [InlineData("Name,Dimensions\na,12 x 8", "", "1 a 12x8", "write a cylinder as Ø50 x 100")]
    [InlineData("Name,Size\na,4H x 12W x 8D\nb,6 x 5 x 3", "", Box + "; 1 b 6x5 h3", "has its own order")]
    [InlineData(
        "Name,Size,Mass\na,12 x 8 x 4,3\n\nb,TBD,TBD",
        "",
        Box + " m3",
        "row 4 (b) is left out as having no size"
    )]
    [InlineData("|Name|Size|\n|-|-|\n|a|12x8x4|\n\n|Rev|Day|\n|-|-|\n|A|12|", "", Box, "row 5: begins a table")]
    public void What_is_not_used_and_could_change_the_layout_is_named(
        string text,
        string flags,
        string objects,
        string warning
    ) => AssertWarned(text, flags, objects, warning);

    [Theory]
    [InlineData("Name,Ø,L,W,H\na,,12,8,4\nb,5,30,,5", "", "write one that is lying as a box")]
    [InlineData("Name,L,W,H\na,12,8,4\nb,30,Ø5,Ø5", "", "write one that is lying as a box")]
    [InlineData("Wire,Size\na,12 AWG", "--column diameter=B", "gauge is not its overall diameter")]
    [InlineData("Name,Dimensions\nsteel rod,12 x 300", "", "suggests a cylinder")]
    [InlineData("Name,Dia,Thickness\na,5,2", "--shelves 9,9 --no-mass-order", "--column height=Thickness")]
    [InlineData("Name,Cartons,L,W,H\na,2,12,8,4\nb,TBD,6,5,3", "", "column B (Cartons): must be a number")]
    [InlineData("Name,From,To,Dia\na,1,3,5\nb,6,4,5", "--column count=From", "row 3, column B (From): must start")]
    [InlineData("Name,A,B,C\na,12,8,4", "", "--column length=A --column width=B --column height=C")]
    [InlineData("Wire,Gauge\na,12", "", "a gauge is no diameter")]
    [InlineData("Name,Size\na,2 x 5 x 1 (d x D x B)", "", "must be such as 120 x 80 x 40")]
    [InlineData("Wire,Gauge\na,12", "--column diameter=Gauge", "gauge is not its overall diameter")]
    [InlineData("Wire,Size (mm²)\na,2.5", "--column diameter=B", "gauge is not its overall diameter")]
    public void Two_readings_are_a_question(string text, string flags, string cause) =>
        AssertRefused(text, flags, cause);

    [Fact]
    public void A_header_alone_has_no_objects() => AssertRefused("Name,L,W,H", "", "its one row has no numbers");

    [Theory]
    [InlineData("R1,R2\n4,6", "--column radius=R2")]
    [InlineData("Type,d1,d2 max\n1,4,12", "--column diameter=C --column count=none")]
    public void A_title_may_be_a_code(string text, string flags) => Assert.Equal("1 1 d12", Read(text, flags).Objects);
}
