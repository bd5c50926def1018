using System.CommandLine;
using CBLP.Benchmarks;
using CBLP.Benchmarks.Micro;
using CBLP.Benchmarks.Race;

return await new RootCommand("The benchmarks of cblp. Run nothing beside them.") { new RaceCommand(), new GenerateCommand(), new KernelCommand() }.Parse(args).InvokeAsync();
