using Svor.Cli;
using Svor.Cli.Output;
using Svor.Cli.Running;

Terminal.Prepare();
return await CommandLine.RunAsync(args, ProcessClock.OfThisProcess());
