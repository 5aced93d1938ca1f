using System.Buffers;
using MessagePack;

namespace Grid.Storage;

/// <summary>A history as one flat MessagePack array: iteration, evaluations, f and residual for each point.</summary>
internal static class HistoryCodec
{
    private const int ValuesPerPoint = 4;

    [ThreadStatic] private static ArrayBufferWriter<byte>? buffer;

    public static byte[]? Pack(IReadOnlyList<HistoryPoint> history)
    {
        if (history.Count == 0)
            return null;
        (buffer ??= new()).ResetWrittenCount();
        var writer = new MessagePackWriter(buffer);
        writer.WriteArrayHeader(history.Count * ValuesPerPoint);
        for (var index = 0; index < history.Count; index++)
        {
            var point = history[index];
            writer.Write(point.Iteration);
            writer.Write(point.Evaluations);
            writer.Write(point.F);
            writer.Write(point.Residual);
        }
        writer.Flush();
        return buffer.WrittenSpan.ToArray();
    }

    public static HistoryPoint[] Unpack(byte[] bytes)
    {
        var reader = new MessagePackReader(bytes);
        var history = new HistoryPoint[reader.ReadArrayHeader() / ValuesPerPoint];
        for (var index = 0; index < history.Length; index++)
            history[index] = new(reader.ReadInt32(), reader.ReadInt64(), reader.ReadDouble(), reader.ReadDouble());
        return history;
    }
}
