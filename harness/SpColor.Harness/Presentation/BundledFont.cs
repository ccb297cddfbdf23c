using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;
using SkiaSharp;

namespace SpColor.Harness.Presentation;

/// <summary>Inter, which the harness carries because many cluster nodes have no font.</summary>
internal static class BundledFont
{
    private const string Archive = "!AvaloniaResources";
    private const string Regular = "/Assets/Inter-Regular.ttf";

    /// <summary>Its package has it as a resource of an assembly, which is read as data and never loaded.</summary>
    public static SKTypeface Load()
    {
        using var assembly = new PEReader(typeof(BundledFont).Assembly.GetManifestResourceStream("fonts")!);
        MetadataReader metadata = assembly.GetMetadataReader();
        ManifestResource resource = metadata
            .ManifestResources.Select(metadata.GetManifestResource)
            .Single(one => metadata.GetString(one.Name) == Archive);
        int address = assembly.PEHeaders.CorHeader!.ResourcesDirectory.RelativeVirtualAddress + (int)resource.Offset;
        BlobReader section = assembly.GetSectionData(address).GetReader();
        using var font = SKData.CreateCopy(Extract(section.ReadBytes(section.ReadInt32()), Regular));
        return SKTypeface.FromData(font);
    }

    /// <summary>The archive is the length of its index, a version, a count of files with their places, and their bytes.</summary>
    private static byte[] Extract(byte[] archive, string path)
    {
        using var index = new BinaryReader(new MemoryStream(archive));
        int start = sizeof(int) + index.ReadInt32();
        _ = index.ReadInt32();
        for (int left = index.ReadInt32(); left > 0; left--)
        {
            (string name, int offset, int length) = (index.ReadString(), index.ReadInt32(), index.ReadInt32());
            if (name == path)
            {
                return archive.AsSpan(start + offset, length).ToArray();
            }
        }

        throw new InvalidOperationException($"The font package has no {path}.");
    }
}
