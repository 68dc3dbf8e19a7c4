using Svor.Cli;
using Svor.Cli.Output;
using Svor.Cli.Running;

var profile = StartUpProfile.Begin(args);
Terminal.Prepare();
var status = await CommandLine.RunAsync(args, ProcessClock.OfThisProcess());
profile?.End();
return status;
