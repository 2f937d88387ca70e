using AdaptiveFem.Cli;
using AdaptiveFem.Cli.Running;
using AdaptiveFem.Formats.Results;

HugePages.Request();

using var output = new StandardStream(Console.Out);
using var errors = new StandardStream(Console.Error);
var backstop = new Backstop(errors);
using var signals = new Signals(backstop);

var terminal = new Terminal(output, errors, signals.Cancellation)
{
    Backstop = backstop,
    ErrorsAreOnScreen = !Console.IsErrorRedirected,
};
int exitCode = Afem.Run(args, terminal);
if (signals.Cancellation.IsCancellationRequested && exitCode is (int)Verdict.Done or (int)Verdict.Short)
{
    // A script that was asked to stop must not go on to its next command.
    errors.WriteLine("error: The run was interrupted, though too late to keep it from finishing.");
    exitCode = (int)Verdict.Failed;
}

if (output.Failure is null)
    return exitCode;

errors.WriteLine($"error: The standard output could not be written: {output.Failure}. Result files are not affected.");
return exitCode == (int)Verdict.BadInput ? exitCode : (int)Verdict.Failed;
