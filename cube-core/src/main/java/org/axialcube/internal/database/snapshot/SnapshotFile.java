package org.axialcube.internal.database.snapshot;

import static java.util.Objects.requireNonNull;

import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.function.LongFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.axialcube.AxialException;
import org.axialcube.internal.error.ErrorCode;
import org.axialcube.internal.storage.file.BlockRef;
import org.axialcube.internal.storage.file.ByteReader;
import org.axialcube.internal.storage.file.ByteWriter;
import org.axialcube.internal.storage.file.Damage;
import org.axialcube.internal.storage.file.FileKind;
import org.axialcube.internal.storage.file.Pack;
import org.axialcube.internal.storage.file.Storage;
import org.axialcube.internal.value.Lazy;
import org.jspecify.annotations.Nullable;

/**
 * The file that makes a snapshot exist. Everything else is reached from it.
 *
 * @param packs the length of each pack that the snapshot needs, by id
 * @param roots the root of each table, in the model's order
 * @param rollups the root of the rollups of each cube that has one, by the cube's place in {@code roots}
 */
public record SnapshotFile(
        long number,
        Instant committed,
        String description,
        Map<Long, Long> packs,
        BlockRef model,
        List<BlockRef> roots,
        Map<Integer, BlockRef> rollups,
        @Nullable HostReference hostReference) {
    public static final String FOLDER = "snapshots";

    static final Pattern NAME_OR_DRAFT = Pattern.compile("\\d{12}\\.snapshot(\\.draft)?");

    private static final Pattern NAME = Pattern.compile("(\\d{12})\\.snapshot");

    public static String name(long number) {
        String digits = Long.toString(number);
        return FOLDER + "/" + "0".repeat(12 - digits.length()) + digits + ".snapshot";
    }

    /** Returns the numbers of a database's snapshots, in ascending order. */
    public static List<Long> numbers(Storage storage) {
        return storage.list(FOLDER).stream()
                .map(NAME::matcher)
                .filter(Matcher::matches)
                .map(name -> Long.valueOf(name.group(1)))
                .toList();
    }

    /** Reads a snapshot's file. If that is damaged, the failure says how to recover. */
    public static SnapshotFile read(Storage storage, long number) {
        try {
            return readWithoutAdvice(storage, number);
        } catch (AxialException e) {
            throw ErrorCode.CORRUPT.is(e) ? Recovery.advise(e, storage, number) : e;
        }
    }

    public static SnapshotFile readWithoutAdvice(Storage storage, long number) {
        String description = storage.describe(name(number));
        SnapshotFile file = decode(storage.read(name(number)), description);
        if (file.number != number) {
            throw Damage.of(description, "it holds another snapshot than its name says");
        }
        return file;
    }

    static SnapshotFile decode(ByteBuffer bytes, String description) {
        int version = FileKind.SNAPSHOT.checkHeader(bytes, description);
        FileKind.checkWhole(bytes, description);
        ByteReader in = new ByteReader(bytes, FileKind.HEADER_BYTES);
        SnapshotFile file = readFields(in, version);
        return in.position() < bytes.limit() - FileKind.CHECKSUM_BYTES ? file.with(HostReference.read(in)) : file;
    }

    static SnapshotFile readFields(ByteReader in, int version) {
        return new SnapshotFile(
                in.varint(),
                Instant.ofEpochMilli(in.zigzag()),
                in.text(),
                in.map(in::u64, in::varint),
                BlockRef.read(in),
                in.list(() -> BlockRef.read(in)),
                version == 1 ? Map.of() : in.map(in::count, () -> BlockRef.read(in)),
                null);
    }

    public SnapshotFile with(@Nullable HostReference other) {
        return new SnapshotFile(number, committed, description, packs, model, roots, rollups, other);
    }

    /** Returns a function that maps any of its packs by id. It looks for a host's directory only once. */
    public LongFunction<Pack> packOpener(Storage storage) {
        Lazy<Storage> host = new Lazy<>(() -> requireNonNull(hostReference).require(storage));
        return id -> hostReference != null && hostReference.pinned().packs.containsKey(id)
                ? Pack.borrow(host.get(), id, requireNonNull(packs.get(id)))
                : Pack.open(storage, id, requireNonNull(packs.get(id)));
    }

    /** Returns a file for the same state, as a later commit. */
    SnapshotFile again(long newNumber, String newDescription) {
        return new SnapshotFile(newNumber, Instant.now(), newDescription, packs, model, roots, rollups, hostReference);
    }

    ByteWriter encode() {
        ByteWriter out = FileKind.SNAPSHOT.header();
        writeFields(out);
        if (hostReference != null) {
            hostReference.write(out);
        }
        return out.u32(out.checksum(0));
    }

    void writeFields(ByteWriter out) {
        out.varint(number).zigzag(committed.toEpochMilli()).text(description);
        out.list(packs.entrySet(), pack -> out.u64(pack.getKey()).varint(pack.getValue()));
        model.write(out);
        out.list(roots, root -> root.write(out));
        out.list(rollups.entrySet(), root -> root.getValue().write(out.varint(root.getKey())));
    }
}
