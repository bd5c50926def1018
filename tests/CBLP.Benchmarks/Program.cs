using System.CommandLine;
using CBLP.Benchmarks.Changes;
using CBLP.Benchmarks.Manual;
using CBLP.Benchmarks.Micro;
using CBLP.Benchmarks.Nodes;
using CBLP.Benchmarks.Race;
using CBLP.Benchmarks.Shapes;
using CBLP.Benchmarks.Simulation;
using CBLP.Benchmarks.Tables;

return await new RootCommand("The benchmarks of cblp. Run nothing beside them.")
{
    new ManualCommand(),
    new RaceCommand(),
    new IdleRulesCommand(),
    new PlantedCommand(),
    new ChangesCommand(),
    new ShapesCommand(),
    new CpSatCommand(),
    new GenerateCommand(),
    new SimulateCommand(),
    new GainCommand(),
    new VariantsCommand(),
    new KernelCommand(),
    new TablesCommand(),
    new ClusterCommand(),
}
    .Parse(args)
    .InvokeAsync();
