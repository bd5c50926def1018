using Akka.Actor;
using Akka.Dispatch;
using Akka.Event;

namespace CBLP.Cluster.Hosting;

/// <summary>Akka's log, on standard error. Named in common.conf.</summary>
internal sealed class StandardErrorLogger : ReceiveActor, IRequiresMessageQueue<ILoggerMessageQueueSemantics>
{
    public StandardErrorLogger()
    {
        Receive<InitializeLogger>(_ => Sender.Tell(new LoggerInitialized()));
        Receive<LogEvent>(entry => Console.Error.WriteLine(entry));
    }
}
