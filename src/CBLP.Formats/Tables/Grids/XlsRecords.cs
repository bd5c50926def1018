using NPOI.HSSF.Record;
using NPOI.HSSF.Record.Crypto;

namespace CBLP.Formats.Tables.Grids;

/// <summary>Streams an XLS workbook through NPOI, whose model of a whole workbook would know no limits.</summary>
internal sealed class XlsRecords(MemoryStream bytes) : IDisposable
{
    public const string Locked = "is protected by a password; save it without one";

    /// <summary>No other is parsed, so that a drawing or a macro that NPOI cannot read does no harm.</summary>
    private static readonly HashSet<short> Wanted =
    [
        .. (short[])[BOFRecord.sid, EOFRecord.sid, DateWindow1904Record.sid, SSTRecord.sid],
        .. (short[])[FontRecord.sid, FormatRecord.sid, ExtendedFormatRecord.sid],
        .. (short[])[RowRecord.sid, ColumnInfoRecord.sid, MergeCellsRecord.sid],
        .. (short[])[NumberRecord.sid, RKRecord.sid, MulRKRecord.sid, LabelRecord.sid, LabelSSTRecord.sid],
        .. (short[])[BoolErrRecord.sid, FormulaRecord.sid, StringRecord.sid],
    ];

    private RecordInputStream _input = new(bytes);

    public void Dispose() => _input.Dispose();

    /// <summary>Those of the workbook as a whole, or of the next sheet without its charts.</summary>
    public IEnumerable<Record> NextPart()
    {
        var depth = 0;
        while (_input.HasNextRecord)
        {
            foreach (var record in Next())
            {
                depth += record is BOFRecord ? 1 : 0;
                depth -= record is EOFRecord ? 1 : 0;
                if (depth == 0 && record is EOFRecord)
                    yield break;
                if (depth == 1)
                    yield return record;
            }
        }

        throw new InvalidDataException("it breaks off");
    }

    private Record[] Next()
    {
        _input.NextRecord();
        if (_input.Sid == BoundSheetRecord.sid)
            return [NextSheet()];
        if (Wanted.Contains(_input.Sid))
            return RecordFactory.CreateRecord(_input);
        var body = _input.ReadRemainder();
        if (_input.Sid == FilePassRecord.sid)
            _input = new RecordInputStream(bytes, KeyOf(body), (int)bytes.Position);
        return [];
    }

    /// <summary>A sheet's position is never encrypted, but NPOI decrypts it.</summary>
    private BoundSheetRecord NextSheet()
    {
        var position = BitConverter.ToInt32(bytes.GetBuffer(), (int)bytes.Position);
        return new BoundSheetRecord(_input) { PositionOfBof = position };
    }

    /// <summary>Write protection encrypts with a password that all know: [MS-OFFCRYPTO] 2.3.6.1.</summary>
    private static Biff8EncryptionKey KeyOf(byte[] header) =>
        header is [1, 0, 1, 0, 1, 0, .. { Length: 48 } salts]
        && Biff8EncryptionKey.Create(salts[..16]) is var key
        && key.Validate(salts[16..32], salts[32..])
            ? key
            : throw new InvalidDataException($"it {Locked}");
}
