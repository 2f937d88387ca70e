using System.Diagnostics;

namespace AdaptiveFem.Cli.Running;

/// <summary>What the user is told of an exception.</summary>
internal static class Failures
{
    public static string Describe(Exception failure) =>
        failure switch
        {
            InvalidInputException or ComputationException or IOException => failure.Message,
            OperationCanceledException => "The run was interrupted.",
            OutOfMemoryException => "Memory ran out. Ask for a larger size or tolerance, or lower max_nodes.",
            _ => DescribeOwnFault(failure),
        };

    private static string DescribeOwnFault(Exception failure)
    {
        var site = new StackTrace(failure).GetFrame(0) is { } frame ? DiagnosticMethodInfo.Create(frame) : null;
        string method = $"{site?.DeclaringTypeName?.Split('.')[^1]}.{site?.Name}";
        string cause = $"{failure.GetType().Name} in {method}: {failure.Message}";
        string stack = Environment.GetEnvironmentVariable("AFEM_TRACE") is null ? "" : $"\n{failure.StackTrace}";
        return $"A fault in afem itself; please report it with the input. {cause}{stack}";
    }
}
