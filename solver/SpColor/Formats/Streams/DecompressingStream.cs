using System.IO.Compression;
using SharpCompress.Compressors.BZip2;
using SharpCompress.Compressors.LZMA;
using SharpCompress.Compressors.Xz;
using SharpCompress.Compressors.ZStandard;
using SharpCompress.Compressors.ZStandard.Unsafe;
using SpColor.Basics;

namespace SpColor.Formats.Streams;

/// <summary>
/// Decompresses gzip, xz, lzma, bzip2 or zstd, with any number of members. Every kind of damage, a cut
/// included, ends in an <see cref="InvalidDataException"/>.
/// </summary>
internal sealed class DecompressingStream : ReadOnlyStream
{
    private readonly LookaheadStream source;
    private readonly string codec;
    private readonly Func<LookaheadStream, Stream> openMember;
    private Stream? member;

    private DecompressingStream(LookaheadStream source, string codec, Func<LookaheadStream, Stream> openMember) =>
        (this.source, this.codec, this.openMember) = (source, codec, openMember);

    /// <summary>Returns null unless the first bytes show a compressed stream.</summary>
    public static DecompressingStream? TryOpen(LookaheadStream source) =>
        source.Peek(LzmaHeader.Length) switch
        {
            [0x1F, 0x8B, ..] => new(source, "gzip", OpenGzip),
            [0xFD, (byte)'7', (byte)'z', (byte)'X', (byte)'Z', 0, ..] => new(source, "xz", input => new XZStream(
                input
            )),
            [(byte)'B', (byte)'Z', (byte)'h', >= (byte)'1' and <= (byte)'9', ..] => new(source, "bzip2", OpenBzip2),
            [0x28, 0xB5, 0x2F, 0xFD, ..] or [>= 0x50 and <= 0x5F, 0x2A, 0x4D, 0x18, ..] => new(
                source,
                "zstd",
                OpenZstd
            ),
            var start when LzmaHeader.Fits(start) => new(source, "lzma", OpenLzma),
            _ => null,
        };

    public override int Read(Span<byte> destination)
    {
        try
        {
            while (member is not null || HasAnotherMember())
            {
                member ??= openMember(source);
                int count = member.Read(destination);
                if (count > 0 || destination.IsEmpty)
                {
                    return count;
                }

                member.Dispose();
                member = null;
            }

            return 0;
        }
        catch (NotImplementedException lack)
        {
            throw new InvalidDataException(
                $"the {codec} data uses a filter that is not supported; decompress it with '{codec} -d' first",
                lack
            );
        }
        catch (Exception fault) when (fault is not OperationCanceledException && !fault.IsOutOfMemory())
        {
            // The decoders throw many unrelated types on damaged data.
            throw new InvalidDataException(
                $"the {codec} compressed data is truncated or damaged; fetch or compress the file again",
                fault
            );
        }
    }

    protected override void Dispose(bool disposing)
    {
        if (disposing)
        {
            member?.Dispose();
        }

        base.Dispose(disposing);
    }

    private static GZipStream OpenGzip(Stream input) => new(new CutDetector(input), CompressionMode.Decompress);

    private static BZip2Stream OpenBzip2(Stream input) =>
        BZip2Stream.Create(
            input,
            SharpCompress.Compressors.CompressionMode.Decompress,
            decompressConcatenated: false,
            leaveOpen: true
        );

    private static DecompressionStream OpenZstd(Stream input)
    {
        // The default refuses what 'zstd --long' writes beyond 128 MB.
        const int LongestWindowLog = 31;
        var decoder = new DecompressionStream(input);
        decoder.SetParameter(ZSTD_dParameter.ZSTD_d_windowLogMax, LongestWindowLog);
        return decoder;
    }

    private static LzmaStream OpenLzma(Stream input)
    {
        var header = new byte[LzmaHeader.Length];
        input.ReadExactly(header);
        return LzmaStream.Create(
            header[..LzmaHeader.PropertyBytes],
            new CutDetector(input),
            inputSize: -1,
            LzmaHeader.SizeIn(header),
            leaveOpen: true
        );
    }

    private bool HasAnotherMember()
    {
        // Zero bytes may pad a member.
        while (source.Peek(1) is [0])
        {
            source.ReadByte();
        }

        return !source.Peek(1).IsEmpty;
    }

    /// <summary>
    /// Some decoders take a cut for the end. So one stray byte is added: after a whole member the decoder
    /// stops at it, and only inside a cut member does it ask for more.
    /// </summary>
    private sealed class CutDetector(Stream inner) : ReadOnlyStream
    {
        private bool sentStrayByte;

        public override int Read(Span<byte> destination)
        {
            int count = inner.Read(destination);
            if (count > 0 || destination.IsEmpty)
            {
                return count;
            }

            if (sentStrayByte)
            {
                throw new EndOfStreamException();
            }

            sentStrayByte = true;
            destination[0] = 0xFF;
            return 1;
        }
    }
}
