using System.Formats.Tar;
using System.IO.Compression;
using SpColor.Tests.Support;

namespace SpColor.Tests.Formats;

internal sealed class ContainerTests
{
    [Test]
    public void ReadsLzmaAndALongZstdWindow() =>
        Assert.That(
            new[] { Archives.Lzma, Archives.ZstdWithLongWindow }.Select(bytes =>
                Samples.Describe(Samples.Parse(bytes))
            ),
            Has.All.EqualTo("4: n 1 2 3 | n 2 3 4")
        );

    [Test]
    public void RefusesCutLzma([Range(13, 42)] int length) =>
        Assert.That(
            () => Samples.Parse(Archives.Lzma[..length], new ReadOptions { Relaxed = true }),
            Throws.TypeOf<InstanceFormatException>().With.Message.Contains("lzma")
        );

    [Test]
    public void NamesWhatItCannotReadAndNeverCallsItDamaged()
    {
        AssertNamed(Archives.Lz4, "lz4");
        AssertNamed(Archives.XzWithDeltaFilter, "xz data uses a filter");
        AssertNamed(Zip(), "zip archives");
        AssertNamed(Tar(), "tar archives");
        AssertNamed(Gzip(Tar()), "tar archives");
        AssertNamed(Gzip(Archives.Lzma), "compressed twice");
    }

    private static void AssertNamed(byte[] bytes, string name) =>
        Assert.That(
            () => Samples.Parse(bytes),
            Throws.TypeOf<InstanceFormatException>().With.Message.Contains(name).And.Message.Not.Contains("damaged")
        );

    private static byte[] Zip() =>
        Written(output =>
        {
            using var archive = new ZipArchive(output, ZipArchiveMode.Create);
            archive.CreateEntry("a.hcnf");
        });

    private static byte[] Tar() =>
        Written(output =>
        {
            using var archive = new TarWriter(output);
            archive.WriteEntry(new UstarTarEntry(TarEntryType.RegularFile, "a.hcnf"));
        });

    private static byte[] Gzip(byte[] content) =>
        Written(output =>
        {
            using var compressor = new GZipStream(output, CompressionLevel.Fastest);
            compressor.Write(content);
        });

    private static byte[] Written(Action<Stream> write)
    {
        var output = new MemoryStream();
        write(output);
        return output.ToArray();
    }
}
