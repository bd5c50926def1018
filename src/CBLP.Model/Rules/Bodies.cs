namespace CBLP.Model;

/// <summary>What an object may be besides a cylinder that stands.</summary>
internal sealed class Bodies : Setting
{
    public override ImmutableArray<ObjectKey> ObjectKeys { get; } =
    [
        new("length", RevisionOfShape),
        new("width", RevisionOfShape),
        new("mount", item => item.Mount == Mount.Either ? Revisions.Boxes : Revisions.First),
    ];

    private static int RevisionOfShape(LayoutObject item) => item.IsBox ? Revisions.Boxes : Revisions.First;
}
