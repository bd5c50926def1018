namespace CBLP.Client;

internal static class Retry
{
    /// <summary>Long enough for another coordinator to take over.</summary>
    public static readonly TimeSpan Takeover = TimeSpan.FromSeconds(30);

    private static readonly TimeSpan Pause = TimeSpan.FromSeconds(0.5);

    /// <summary>Repeats a call for as long as a takeover lasts. The call must be safe to repeat.</summary>
    public static Task<T> ThroughTakeoverAsync<T>(Func<Task<T>> call, CancellationToken cancellation)
    {
        var until = DateTimeOffset.Now + Takeover;
        return WhileUnavailableAsync(call, () => DateTimeOffset.Now < until, failed: null, cancellation);
    }

    /// <param name="call">It must be safe to repeat.</param>
    /// <param name="mayRepeat">Asked after each failure.</param>
    /// <param name="failed">Hears of the first failure.</param>
    /// <param name="cancellation">Ends the wait.</param>
    public static Task<T> WhileUnavailableAsync<T>(
        Func<Task<T>> call,
        Func<bool> mayRepeat,
        Action<string>? failed,
        CancellationToken cancellation
    ) =>
        WhileAsync(
            call,
            fault => fault is ClusterException { Failure: ClusterFailure.Unavailable } && mayRepeat(),
            failed,
            cancellation
        );

    /// <summary>Likewise, for as long as its failures are of a kind that will pass.</summary>
    public static async Task<T> WhileAsync<T>(
        Func<Task<T>> call,
        Func<Exception, bool> willPass,
        Action<string>? failed,
        CancellationToken cancellation
    )
    {
        for (; ; failed = null)
        {
            try
            {
                return await call().ConfigureAwait(false);
            }
            catch (Exception fault) when (willPass(fault))
            {
                failed?.Invoke(fault.Message);
                await Task.Delay(Pause, cancellation).ConfigureAwait(false);
            }
        }
    }
}
