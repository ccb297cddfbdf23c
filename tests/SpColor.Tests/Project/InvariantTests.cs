using SpColor.Basics;

namespace SpColor.Tests.Project;

[Category("Property")]
internal sealed class InvariantTests
{
    /// <summary>The padding of a buffer makes the read harmless.</summary>
    [Test]
    public void OnlyTheCheckedConfigurationTestsBounds()
    {
        var buffer = new PinnedBuffer<byte>(3);
        bool isChecked = AppContext.BaseDirectory.TrimEnd('/').EndsWith("checked", StringComparison.Ordinal);
        Assert.That(() => buffer[3], isChecked ? Throws.Exception.Message.Contains("<= Length") : Throws.Nothing);
    }
}
