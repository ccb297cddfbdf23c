using SpColor.Formats.Streams;
using SpColor.Tests.Support;

namespace SpColor.Tests.Formats;

[TestFixtureSource(typeof(Archives), nameof(Archives.Codecs))]
internal sealed class CompressionTests(string codec)
{
    // Relaxed, so that it is the decoder that must notice the damage.
    private static readonly ReadOptions Relaxed = new() { Relaxed = true };

    [Test]
    public void ReadsAllMembersFromAPipeThatTrickles() =>
        Assert.That(
            Samples.Describe(InstanceReader.Read(new Trickle(Archives.BothMembers(codec)), "FILE")),
            Is.EqualTo("4: n 1 2 3 | n 2 3 4")
        );

    [Test]
    public void RefusesEveryCut()
    {
        byte[] whole = Archives.BothMembers(codec);
        foreach (
            int length in Enumerable
                .Range(6, whole.Length - 6)
                .Where(length => length != Archives.FirstMember(codec).Length)
        )
        {
            Assert.That(
                () => Samples.Parse(whole[..length], Relaxed),
                Throws.TypeOf<InstanceFormatException>().With.Message.Contains(codec),
                $"cut to {length}"
            );
        }
    }

    [Test]
    public void NoFlippedBitChangesTheInstanceInSilence()
    {
        byte[] whole = Archives.FirstMember(codec);
        for (int bit = 0; bit < 8 * whole.Length; bit++)
        {
            byte[] damaged = [.. whole];
            damaged[bit / 8] ^= (byte)(1 << (bit % 8));
            try
            {
                Assert.That(Samples.Describe(Samples.Parse(damaged, Relaxed)), Is.EqualTo("4: n 1 2 3"), $"bit {bit}");
            }
            catch (InstanceFormatException refusal)
            {
                Assert.That(refusal.Line, Is.Positive);
            }
        }
    }

    private sealed class Trickle(byte[] bytes) : ReadOnlyStream
    {
        private readonly Queue<byte> left = new(bytes);

        public override int Read(Span<byte> destination) =>
            !destination.IsEmpty && left.TryDequeue(out destination[0]) ? 1 : 0;
    }
}
