using System.Runtime.InteropServices;

namespace SpColor.CommandLine;

/// <summary>The reader of standard output has gone, so there is nothing left to do and nobody to tell.</summary>
internal sealed class PipeClosedException : Exception
{
    /// <summary>What a shell reports for a process ended by SIGPIPE.</summary>
    public const int ExitCode = 141;
}

/// <summary>Standard output that reports a closed pipe, which the console's own stream hides.</summary>
internal sealed partial class StandardOutput : Stream
{
    private const int Descriptor = 1;

    public override bool CanRead => false;

    public override bool CanSeek => false;

    public override bool CanWrite => true;

    public override long Length => throw new NotSupportedException();

    public override long Position
    {
        get => throw new NotSupportedException();
        set => throw new NotSupportedException();
    }

    public static Stream Open() => OperatingSystem.IsLinux() ? new StandardOutput() : Console.OpenStandardOutput();

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        const int Interrupted = 4,
            WouldBlock = 11,
            BrokenPipe = 32;
        while (!buffer.IsEmpty)
        {
            nint written = SystemWrite(Descriptor, buffer, buffer.Length);
            int error = written < 0 ? Marshal.GetLastPInvokeError() : 0;
            buffer = buffer[(int)Math.Max(written, 0)..];
            if (error == WouldBlock)
            {
                Thread.Sleep(1);
            }
            else if (error is not (0 or Interrupted))
            {
                throw error == BrokenPipe
                    ? new PipeClosedException()
                    : new UserError($"standard output: cannot write: {Marshal.GetPInvokeErrorMessage(error)}");
            }
        }
    }

    public override void Write(byte[] buffer, int offset, int count) => Write(buffer.AsSpan(offset, count));

    public override void Flush() { }

    public override int Read(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    [LibraryImport("libc", EntryPoint = "write", SetLastError = true)]
    private static partial nint SystemWrite(int descriptor, ReadOnlySpan<byte> bytes, nint count);
}
