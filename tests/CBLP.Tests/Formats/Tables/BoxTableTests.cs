using static CBLP.Tests.Formats.Tables.TypedTable;

namespace CBLP.Tests.Formats.Tables;

/// <summary>The sizes in tables of boxes, and of boxes among cylinders.</summary>
public sealed class BoxTableTests
{
    private const string Box = "1 a 120x80 h40";
    private const string Mixed = "1 a 120x80 h40; 1 b d50 h100";

    [Theory]
    [InlineData("Length;Width;Height")]
    [InlineData("L;W;H")]
    [InlineData("L;B;H")]
    [InlineData("L;l;H")]
    [InlineData("L (mm);W (mm);H (mm)")]
    [InlineData("length_mm;width_mm;height_mm")]
    [InlineData("Width;Depth;Height")]
    [InlineData("Length;Depth;Height")]
    [InlineData("Length / Ø;Width;Height")]
    [InlineData("Size X;Size Y;Size Z")]
    [InlineData("Länge;Breite;Höhe")]
    [InlineData("Longueur;Largeur;Hauteur")]
    [InlineData("Largo;Ancho;Alto")]
    [InlineData("Длина, мм;Ширина, мм;Высота, мм")]
    public void Three_columns_give_a_box(string titles) => AssertQuiet($"Name;{titles}\na;120;80;40", "", Box);

    [Theory]
    [InlineData("Size", "120 x 80 x 40")]
    [InlineData("Dimensions", "120×80×40")]
    [InlineData("Envelope", "120X80X40mm")]
    [InlineData("Dimensions", "120*80*40")]
    [InlineData("Dimensions", "12 x 8 x 4 cm")]
    [InlineData("Dimensions", "120 mm x 8 cm x 40 mm")]
    [InlineData("Dimensions", "40H x 80W x 120L")]
    [InlineData("Dimensions", "40 x 120 x 80 mm (H x W x D)")]
    [InlineData("H x W x D (cm)", "4 x 12 x 8")]
    [InlineData("Maße (B x H x T)", "120 x 40 x 80")]
    [InlineData("Габариты, мм", "120х80х40")]
    [InlineData("Outline", "120 x 80 x 40")]
    public void One_cell_gives_a_box(string title, string cell) =>
        AssertQuiet($"Name;{title}\na;{cell}", "--length-unit mm", Box);

    [Theory]
    [InlineData("Name,Ø,L,W,H\na,,120,80,40\nb,50,,,100")]
    [InlineData("Name,Radius,Length,Width,Height\na,-,120,80,40\nb,25,-,n/a,100")]
    [InlineData("Name,Diameter,Length,Width,Height\na,0,120,80,40\nb,50,0,0,100")]
    [InlineData("Name,Diameter,Length,Width,Height\na,,120,80,40\nb,50,100,,")]
    [InlineData("Name,Diameter,Length,Width,Height\na,,120,80,40\nb,50,50,50,100")]
    [InlineData("Name,L,W,H,D\na,120,80,40,\nb,,,100,50")]
    [InlineData("Name,L,W,H\na,120,80,40\nb,Ø50,,100")]
    [InlineData("Name,Length or Ø,Width,Height\na,120,80,40\nb,50,,100")]
    [InlineData("Name,Length,Width / diameter,Height\na,120,80,40\nb,,50,100")]
    [InlineData("Name,Shape,L,W,H\na,box,120,80,40\nb,Cylinder,50,50,100")]
    [InlineData("Name,Type,Size\na,cuboid,120x80x40\nb,cyl.,50x100")]
    [InlineData("Name,Size\na,120 x 80 x 40\nb,Ø50 x 100")]
    [InlineData("Name,Size\na,120 x 80 x 40\nb,100 x 50 dia")]
    [InlineData("Name,Size (L x W x H or Ø x H)\na,120 x 80 x 40\nb,50 x 100")]
    [InlineData("Name,Size,Height\na,120 x 80,40\nb,Ø50,100")]
    [InlineData("Name,Diameter,Dimensions,Height\na,,120x80x40,\nb,50,,100")]
    [InlineData("Name,Dimensions,Unit\na,120x80x40,mm\nb,Ø5x10,cm")]
    [InlineData("Name,Dimensions (mm),,,\n,L,W,H,Ø\na,120,80,40,\nb,,,100,50")]
    [InlineData("Name   Size\na      120 x 80 x 40\nb      Ø50 x 100")]
    [InlineData("a,120 x 80 x 40\nb,Ø50 x 100")]
    public void Boxes_and_cylinders_share_a_sheet(string text) => AssertQuiet(text, "", Mixed);

    [Theory]
    [InlineData("Name;Size\na;120,5 x 80,25 x 40\nb;Ø40,5 x 100", "1 a 120.5x80.25 h40; 1 b d40.5 h100")]
    [InlineData("Name;Size\na;4 x 2 x 1 1/2 in", "1 a 4x2 h1.5")]
    [InlineData("Name,Length,Width\na,120,80", "1 a 120x80")]
    [InlineData("Box,L,W,H\na,120,80,40", Box)]
    [InlineData(
        "Parts\n\nName,Qty,L,W,H,Mass\na,2,12,8,4,2\nb,1,6,5,3,1\nTotal,3,,,,5",
        "2 a 12x8 h4 m2; 1 b 6x5 h3 m1"
    )]
    public void The_habits_of_other_tables_hold_for_boxes(string text, string objects) =>
        AssertQuiet(text, "", objects);

    [Theory]
    [InlineData("Name,Diameter,Length\na,50,100", "--shelves 200", "1 a d50 h100")]
    [InlineData("Name,Dia,H,W\na,50,100,5", "", "1 a d50 h100")]
    [InlineData("Name,Diameter,Height,Angle\na,50,100,90", "", "1 a d50 h100")]
    [InlineData("Name,Shape,Diameter,Height\na,box,50,100", "", "1 a d50 h100")]
    [InlineData("Cable,Size,OD\na,3x2.5,10", "", "1 a d10")]
    public void A_table_whose_rows_all_have_diameters_has_no_boxes(string text, string flags, string objects) =>
        AssertQuiet(text, flags, objects);

    [Theory]
    [InlineData("Name,W,D,H\na,120,80,40", Box, "--column diameter=D", "1 a d80 h40")]
    [InlineData("Name,Ø,Length,Width,Height\na,145,120,80,40", "1 a d145 h40", "--column diameter=none", Box)]
    public void A_warning_gives_the_flag_for_the_other_shape(string text, string likely, string flag, string other)
    {
        AssertWarned(text, "", likely, flag);
        AssertQuiet(text, flag, other);
    }

    [Theory]
    [InlineData("Name,R,L,W,H\na,,12,8,4\nb,2,10,6,3", "row 3, column C (L): gives a box's length, but column B (R)")]
    [InlineData("Name,L,W,H\na,12,,4\nb,5,2,10", "row 2, column C (W): gives no width")]
    [InlineData("Name,Ø,L,W,H\na,,12,,4\nb,5,,,10", "row 2, column D (W): gives no width")]
    [InlineData("Name,L,W,H\na,12,0,4", "row 2, column C (W): must be positive")]
    [InlineData("Name,L,W,H\na,12,8,\nb,5,2,10", "row 2, column D (H): is empty")]
    [InlineData("Name,Size\na,12 x 8 x 4\nb,5 x 10", "row 3, column B (Size): \"5 x 10\" gives no height")]
    [InlineData("Name,Size\na,12 x 8 x 4\nb,1 x 2 x 3 x 4", "row 3, column B (Size): must be such as 120 x 80 x 40")]
    [InlineData("Name,Size\na,12 x -8 x 4", "row 2, column B (Size): must be positive")]
    [InlineData("Name,Size,Height\na,12 x 8 x 4,5", "row 2, column C (Height): \"5\" disagrees with \"12 x 8 x 4\"")]
    [InlineData("Name;Size\na;1,200 x 8 x 4", "row 2, column B (Size): \"1,200 x 8 x 4\" could be 1.2 or 1200")]
    [InlineData("Name,Shape,L,W,H\na,cylinder,12,8,4", "row 2, column B (Shape): says \"cylinder\", but")]
    [InlineData("Name,Shape,Ø,L,W,H\na,box,,12,8,4\nb,box,5,,,4", "row 3, column B (Shape): says \"box\", but")]
    [InlineData("Name,Width,Height\na,12,8", "has no length or depth to go with column B (Width)")]
    [InlineData("Cable,Size\na,3x2.5", "give --column dimensions=Size")]
    public void A_bad_size_is_refused_with_its_place(string text, string message) =>
        AssertRefused(text, "--shelves 100", message);

    [Fact]
    public void Columns_with_no_titles_are_given_their_roles_by_letter() =>
        AssertQuiet("a,120,80,40", "--column name=A --column length=B --column width=C --column height=D", Box);

    [Theory]
    [InlineData("D", "1 a d80")]
    [InlineData("$D", "1 a d40")]
    public void A_dollar_tells_a_letter_from_a_title(string column, string objects) =>
        Assert.Equal(objects, Read("Name,P,D,Q\na,120,80,40", $"--column diameter={column}").Objects);
}
