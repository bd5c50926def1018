using CBLP.Model;

namespace CBLP.Formats.Json;

/// <summary>Reads result files, whoever wrote them. Other programs may add keys of their own.</summary>
internal static class ResultReader
{
    private const int MostMilestones = 100_000;

    /// <summary>More than for other files, as a result holds its problem too.</summary>
    private const int MostMegabytes = 2 * InputFile.MostMegabytes;

    /// <param name="name">A path, which may end in the number of an alternative or a case, as in <c>result.json#2</c>.</param>
    public static InputFile Open(string name)
    {
        var (path, number) = ResultVariants.Split(name);
        var file = InputFile.Read(path, MostMegabytes);
        return number is null ? file : ResultVariants.Pick(file, number.Value);
    }

    public static InputFile Open(Stream stream, string name) => InputFile.Read(stream, name, MostMegabytes);

    /// <summary>The problem that a result was solved for; null if it does not say.</summary>
    /// <exception cref="BadInputException">It is not a result, or its problem is none.</exception>
    public static Problem? ReadProblem(InputFile file) => Field.Parse(file, root =>
        {
            if (root.Optional("container") is not null && root.Optional("placements") is null)
                throw root.Fault("is a problem, not a result; name the result after it");
            root.RequireFormat(ResultWriter.Format);
            return root.Optional("problem") is { IsObject: true } solved
                ? ProblemReader.ReadSolved(solved, file.Path)
                : null;
        });

    /// <summary>What the file claims.</summary>
    /// <returns>Null if the result holds no layout.</returns>
    /// <exception cref="BadInputException">The file cannot be read, or is not a result.</exception>
    public static ClaimedResult? Read(string path) => Read(Open(path));

    /// <inheritdoc cref="Read(string)"/>
    public static ClaimedResult? Read(InputFile file) => Field.Parse(file, ReadClaims);

    /// <inheritdoc cref="Read(string)"/>
    public static ClaimedResult? Parse(string json, string source) => Field.Parse(json, source, ReadClaims);

    /// <summary>The placements of a result, which may be one of an earlier form of this problem.</summary>
    /// <exception cref="BadInputException">
    /// The file cannot be read, or places none of the problem's objects.
    /// </exception>
    public static Design ReadDesign(string path, Problem problem) =>
        Design.Of(
            problem,
            (Read(path) ?? throw new BadInputException(path, "", "holds no layout to start from")).Placements
        )
            is { Known: > 0 } design
            ? design
            : throw new BadInputException(path, "", "places no object of this problem; objects are matched by id");

    /// <summary>The whole result, with its layout verified against this problem.</summary>
    /// <exception cref="BadInputException">
    /// The file cannot be read, or is not a valid result of this problem.
    /// </exception>
    public static Result ReadVerified(string path, Problem problem) => ReadVerified(Open(path), problem);

    /// <inheritdoc cref="ReadVerified(string, Problem)"/>
    public static Result ReadVerified(InputFile file, Problem problem) =>
        Field.Parse(file, root => Verified(root, problem));

    /// <inheritdoc cref="ReadVerified(string, Problem)"/>
    public static Result ParseVerified(string json, string source, Problem problem) =>
        Field.Parse(json, source, root => Verified(root, problem));

    /// <summary>
    /// A result whose placements may have been edited by hand. All that follows from them is computed again.
    /// </summary>
    /// <returns>It, and the figures of the file that the placements do not bear out.</returns>
    /// <exception cref="BadInputException">The file cannot be read, or its layout breaks a rule.</exception>
    public static (Result Result, Violation[] Stale) ReadEdited(InputFile file, Problem problem) =>
        Field.Parse(file, root =>
        {
            var claimed = ReadClaims(root);
            if (claimed?.BrokenRules(problem).FirstOrDefault() is { } violation)
                throw Invalid(root, violation);

            Violation[] stale = claimed is null ? [] : [.. claimed.Check(problem), .. claimed.FalseFigures(problem)];
            var result = Believed(root, problem, claimed);
            if (stale.Length == 0)
                return (result, stale);

            // The search's history ends at another layout, and a bound that the layout beats is of another problem.
            var proof = stale.Any(fault => fault.Rule is ClaimedResult.LowerBoundName or ClaimedResult.UpperBoundName)
                ? Proof.Trivial
                : result.Proof;
            return (new Result(problem, result.Best, proof, result.Seed) { Provenance = result.Provenance }, stale);
        });

    /// <summary>A result whose layout may break rules, to be compared with another.</summary>
    /// <exception cref="BadInputException">It does not give each object of the problem one place.</exception>
    public static Result ReadUnverified(InputFile file, Problem problem) => Field.Parse(file, root =>
        {
            var claimed = ReadClaims(root) ?? throw root.Fault("holds no layout");
            return claimed.PlacesAll(problem)
                ? Believed(root, problem, claimed)
                : throw Invalid(root, claimed.Check(problem).First());
        });

    private static BadInputException Invalid(Field root, Violation violation) =>
        root.Fault($"is not a valid result of this problem: {violation.Message}");

    private static Result Verified(Field root, Problem problem)
    {
        var claimed = ReadClaims(root);
        return claimed?.Check(problem).FirstOrDefault() is { } violation
            ? throw Invalid(root, violation)
            : Believed(root, problem, claimed);
    }

    private static Result Believed(Field root, Problem problem, ClaimedResult? claimed)
    {
        // An alternative that breaks a rule of a revised problem is none.
        var alternatives =
            from other in ResultVariants.AlternativesIn(root)
            let claims = ReadClaims(other)
            where claims is not null && !claims.Check(problem).Any()
            select Believed(other, problem, claims);
        var (study, cases) = ResultVariants.ReadStudy(root, Verified);
        var reason = Given(root, "reason")?.Text();
        var proof = new Proof(
            Given(root, "lowerBound")?.Number() ?? 0,
            root.Optional("status")?.Text() == "infeasible" ? reason ?? "" : null
        )
        {
            UpperBound = UpperBoundIn(root) is { } most && problem.Aim.IsMaximized ? most : double.PositiveInfinity,
        };
        return new Result(
            problem,
            claimed is null ? null : new MeasuredLayout(problem, claimed.ToLayout(problem)),
            proof,
            Given(root, "seed")?.Integer() ?? 0,
            reason
        )
        {
            Provenance = ProvenanceJson.Read(root),
            Alternatives = [.. alternatives],
            Study = study,
            Cases = cases,
            History =
            [
                .. (Given(root, "history")?.Items(MostMilestones, "points") ?? []).Select(point => new Milestone(
                    point["seconds"].Number(),
                    point["value"].Number()
                )),
            ],
        };
    }

    private static ClaimedResult? ReadClaims(Field root)
    {
        root.RequireFormat(ResultWriter.Format);
        if (root.Optional("status")?.Text() is "infeasible" or "unknown")
            return null;
        ImmutableArray<Placement> placements =
        [
            .. root["placements"].Items(Limits.MaxObjects, "placements").Select(ReadPlacement),
        ];
        return new ClaimedResult(placements, Given(root, "value")?.Number(), Given(root, "lowerBound")?.Number())
        {
            UpperBound = UpperBoundIn(root),
            Figures = ReadFigures(root),
        };
    }

    /// <summary>Another program may have a key of the same name and another form, which is then its own.</summary>
    private static ClaimedFigures ReadFigures(Field root)
    {
        static double? NumberAt(Field? group, string key) =>
            group is { IsObject: true } && group.Optional(key) is { IsNumber: true } figure ? figure.Number() : null;
        static double?[] EndsAt(Field? group, string key) =>
            group is { IsObject: true }
            && group.Optional(key) is { IsList: true } range
            && range.Items(int.MaxValue, "ends") is [{ IsNumber: true } least, { IsNumber: true } most]
                ? [least.Number(), most.Number()]
                : [null, null];

        return new ClaimedFigures
        {
            CenterOfMass = [.. "xyz".Select(axis => NumberAt(root.Optional("centerOfMass"), $"{axis}"))],
            CenterOfMassRange = [.. "xyz".SelectMany(axis => EndsAt(root.Optional("centerOfMassRange"), $"{axis}"))],
            Inertia = [.. Inertia.Names.Select(name => NumberAt(root.Optional("inertia"), name))],
            Tilt = NumberAt(root, "tilt"),
            Partition = root.Optional("partition") is { IsText: true } tuple ? tuple.Text() : null,
            LeftOut =
                root.Optional("leftOut") is { IsList: true } list
                && list.Items(int.MaxValue, "ids") is var ids
                && ids.All(id => id.IsText || id.IsNumber)
                    ? [.. ids.Select(id => id.Name())]
                    : null,
        };
    }

    private static double? UpperBoundIn(Field root) =>
        root.Optional("upperBound") is { IsNumber: true } bound ? bound.Number() : null;

    private static Field? Given(Field root, string key) => root.Optional(key) is { IsNull: false } field ? field : null;

    private static Placement ReadPlacement(Field field) =>
        new(
            field["id"].Name(),
            int.CreateSaturating(field["shelf"].WholeNumber()),
            new Point3(field["x"].Number(), field["y"].Number(), Given(field, "z")?.Number() ?? double.NaN)
        )
        {
            Angle = Given(field, "angle")?.Number(),
            Mount = Given(field, "mount")?.OneOf(["floor", "ceiling"]) is { } mount
                ? Enum.Parse<Mount>(mount, ignoreCase: true)
                : null,
        };
}
