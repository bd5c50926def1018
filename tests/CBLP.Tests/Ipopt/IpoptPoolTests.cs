using System.Runtime.InteropServices;
using CBLP.Ipopt;

namespace CBLP.Tests.Ipopt;

public sealed class IpoptPoolTests
{
    /// <summary>The least x + y on a disc is at x = y = −radius / √2.</summary>
    private static double? Corner(IpoptPool pool, double radius = 1, CancellationToken cancellation = default)
    {
        var program = new QuadraticProgram();
        int x = program.AddVariable(0),
            y = program.AddVariable(0);
        program.AddToObjective(Term.Linear(1, x), Term.Linear(1, y));
        program.AddConstraint(double.NegativeInfinity, radius * radius, Term.Product(1, x, x), Term.Product(1, y, y));
        return pool.Solve(program, new SolveSettings(100, Warm: false), cancellation)?[x] * -Math.Sqrt(2);
    }

    [Fact]
    public void One_warm_helper_serves_solve_after_solve()
    {
        using var pool = new IpoptPool();
        Assert.Equal(1, Corner(pool)!.Value, 1e-9);
        var helper = Assert.Single(pool.IdleProcessIds);
        Assert.Equal(2, Corner(pool, 2)!.Value, 1e-9);
        Assert.Equal([helper], pool.IdleProcessIds);
    }

    [Fact]
    public void Solves_run_side_by_side()
    {
        using var pool = new IpoptPool();
        Parallel.For(1, 60, new ParallelOptions { MaxDegreeOfParallelism = 3 }, radius =>
            Assert.Equal(radius, Corner(pool, radius)!.Value, 1e-7)
        );
        Assert.Equal(0, pool.Failures);
    }

    [Theory]
    [InlineData("KILL")]
    [InlineData("STOP")]
    public void A_helper_that_dies_or_hangs_costs_one_solve(string signal)
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "It sends a POSIX signal.");
        using var pool = new IpoptPool(new IpoptSettings { Patience = TimeSpan.FromSeconds(5) });
        Assert.NotNull(Corner(pool));
        Signals.Send(signal, Assert.Single(pool.IdleProcessIds));
        Assert.Null(Corner(pool));
        Assert.Equal(1, Corner(pool)!.Value, 1e-9);
        Assert.Equal(1, pool.Failures);
    }

    [Fact]
    public async Task A_missing_library_is_named_and_solves_nothing()
    {
        using var pool = new IpoptPool(new IpoptSettings { LibraryPath = "/nowhere/libipopt.so" });
        Assert.Contains("/nowhere/libipopt.so", await pool.AbsenceAsync());
        Assert.Null(Corner(pool));
    }

    [Theory]
    [InlineData("LINUX", "libipopt.so.1", "libipopt.so.3")]
    [InlineData("OSX", "libipopt.1.dylib", "/opt/homebrew/lib/libipopt.3.dylib")]
    [InlineData("WINDOWS", "libipopt-1.dll", "ipopt-3.dll")]
    public void Old_and_new_releases_are_looked_for(string platform, string old, string recent) =>
        Assert.Subset(
            IpoptLibrary
                .Candidates(OSPlatform.Create(platform), _ => null)
                .Select(path => path.Replace('\\', '/'))
                .ToHashSet(),
            new HashSet<string> { old, recent }
        );

    [Fact]
    public async Task A_library_that_is_there_but_does_not_load_is_reported_with_the_loaders_reason()
    {
        using var scratch = new Scratch();
        File.WriteAllText(scratch["libipopt.so.3"], "text");
        using var pool = new IpoptPool(new IpoptSettings { LibraryPath = scratch["libipopt.so.3"] });
        Assert.Contains("file too short", await pool.AbsenceAsync());
    }

    [Fact]
    public void A_library_with_its_own_runtime_beside_it_gets_that_one()
    {
        using var scratch = new Scratch();
        var folder = Directory.CreateDirectory(scratch["env/lib"]).FullName;
        string? WithConda() => IpoptLibrary.OwnRuntime(name => name == "CONDA_PREFIX" ? scratch["env"] : null);
        File.WriteAllText($"{folder}/libstdc++.so.6", "");
        Assert.Null(WithConda());
        File.WriteAllText($"{folder}/libipopt.so.3", "");
        Assert.Equal($"{folder}/libstdc++.so.6", WithConda());
        Assert.Equal(
            WithConda(),
            IpoptLibrary.OwnRuntime(name => name == IpoptLibrary.PathVariable ? $"{folder}/libipopt.so.3" : null)
        );
    }

    [Fact]
    public void The_advice_names_the_packages_of_new_and_old_Debian()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "The advice is for the system that it runs on.");
        Assert.Matches("coinor-libipopt3.*coinor-libipopt1v5", IpoptLibrary.InstallAdvice);
    }

    [Fact]
    public async Task A_release_that_is_too_old_is_refused()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "This needs the system's IPOPT.");
        var installed = Directory.GetFiles(
            "/usr/lib",
            "libipopt.so.*",
            new EnumerationOptions { RecurseSubdirectories = true, MaxRecursionDepth = 1 }
        );
        Assert.SkipWhen(installed.Length == 0, "This needs the system's IPOPT.");
        using var scratch = new Scratch();
        File.Copy(installed[0], scratch["libipopt.so.1.9.1"]);
        File.CreateSymbolicLink(scratch["libipopt.so.1"], scratch["libipopt.so.1.9.1"]);
        using var pool = new IpoptPool(new IpoptSettings { LibraryPath = scratch["libipopt.so.1"] });
        Assert.Contains("libipopt.so.1.9.1 is older than 3.11.2", await pool.AbsenceAsync());
    }
}
