namespace CBLP.Tests.Model;

public sealed class PartitionTests
{
    [Fact]
    public void A_tuple_reads_and_writes_as_the_paper_has_it()
    {
        var partition = Partition.Parse(" (7, 4,1|3,5,8|2,6)", Problems.Stack(8, 3));
        Assert.Equal([0, 2, 1, 0, 1, 2, 0, 1], partition.ShelfOf);
        Assert.Equal("1,4,7|3,5,8|2,6", partition.ToString());
    }

    [Theory]
    [InlineData("1,2,3", "the number of shelves is 1, but the container has 2")]
    [InlineData("1,2,3|", "shelf 2 is empty")]
    [InlineData("1,2|2,3", "object 2 is listed twice")]
    [InlineData("1|3", "object 2 is on no shelf")]
    [InlineData("1,2|4", "\"4\" on shelf 2 is not an object's position, from 1 to 3")]
    [InlineData("0,1|2,3", "\"0\" on shelf 1 is not an object's position, from 1 to 3")]
    [InlineData("1,x|2,3", "\"x\" on shelf 1 is not an object's position, from 1 to 3")]
    public void A_bad_tuple_is_refused_with_its_cause(string text, string cause) =>
        Assert.Equal(cause, Assert.Throws<FormatException>(() => Partition.Parse(text, Problems.Stack(3, 2))).Message);
}
