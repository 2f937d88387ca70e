using System.Runtime.InteropServices;
using AdaptiveFem.Cli;
using AdaptiveFem.Cli.Running;

using var stop = new CancellationTokenSource();

// The first signal ends the run in good order; a second one ends it at once.
void OnSignal(PosixSignalContext signal)
{
    signal.Cancel = !stop.IsCancellationRequested;
    stop.Cancel();
}

using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, OnSignal);
using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, OnSignal);
return Afem.Run(args, new Terminal(Console.Out, Console.Error, stop.Token));
