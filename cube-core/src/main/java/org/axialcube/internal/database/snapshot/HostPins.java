package org.axialcube.internal.database.snapshot;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.axialcube.AxialException;
import org.axialcube.internal.storage.file.ByteReader;
import org.axialcube.internal.storage.file.ByteWriter;
import org.axialcube.internal.storage.file.Damage;
import org.axialcube.internal.storage.file.FileKind;
import org.axialcube.internal.storage.file.Pack;
import org.axialcube.internal.storage.file.Storage;

/**
 * A host's files that keep packs alive for the databases that share them. Each of those writes its own, under its own lock.
 * A host reads them only after it has removed snapshots, so a pin holds if its snapshot was still there once it was written.
 */
public record HostPins(Storage host) {
    static final String FOLDER = "shares";

    /** A shared database's id and directory, and the packs that its snapshots need. A copy has the id of its original. */
    public record Pin(long id, String holder, Set<Long> packs) {}

    public List<Pin> all() {
        return host.list(FOLDER).stream()
                .filter(file -> file.endsWith(".pin"))
                .flatMap(file -> read(FOLDER + "/" + file).stream())
                .toList();
    }

    public Set<Long> packs() {
        return all().stream().flatMap(pin -> pin.packs().stream()).collect(Collectors.toSet());
    }

    private Optional<Pin> read(String name) {
        ByteBuffer bytes;
        try {
            bytes = host.read(name);
        } catch (AxialException e) {
            if (host.stamp(name) == null) {
                return Optional.empty();
            }
            throw e;
        }
        try {
            FileKind.PIN.checkHeader(bytes, host.describe(name));
            FileKind.checkWhole(bytes, host.describe(name));
        } catch (AxialException e) {
            throw Damage.withAdvice(
                    e,
                    () -> "Run `axial share " + Recovery.argument(host) + " SHARED --refresh` for each database that"
                            + " shares this one. If the file is still damaged after that, delete it.");
        }
        ByteReader in = new ByteReader(bytes, FileKind.HEADER_BYTES);
        return Optional.of(new Pin(in.u64(), in.text(), Set.copyOf(in.list(in::u64))));
    }

    /** Writes a pin, in place of any with its id and holder. With no packs, the pin is deleted instead. */
    public void keep(Pin pin) {
        String name = FOLDER + "/" + UUID.nameUUIDFromBytes((pin.id() + " " + pin.holder()).getBytes(UTF_8)) + ".pin";
        Set<Long> packs = pin.packs();
        if (packs.isEmpty()) {
            host.delete(name);
            return;
        }
        ByteWriter bytes = FileKind.PIN.header().u64(pin.id()).text(pin.holder());
        bytes.list(packs, bytes::u64);
        host.replace(name, bytes.u32(bytes.checksum(0)), () -> {});
    }

    /** Narrows a database's pin to the packs that it needs, and deletes its pins for directories that it has left. */
    public void trim(long id, Storage holder) {
        Set<Long> packs = needed(holder);
        packs.removeIf(pack -> host.stamp(Pack.name(pack)) == null);
        Pin pin = new Pin(id, holder.location(), packs);
        List<Pin> pins = all();
        if (!pins.contains(pin)) {
            keep(pin);
        }
        pins.stream()
                .filter(other -> other.id() == id
                        && references(host.elsewhere(other.holder()))
                                .noneMatch(hostReference -> hostReference.id() == id))
                .forEach(this::drop);
    }

    public void drop(Pin pin) {
        keep(new Pin(pin.id(), pin.holder(), Set.of()));
    }

    /** Returns the host reference of each of a database's snapshots that has one. */
    public static Stream<HostReference> references(Storage database) {
        return SnapshotFile.numbers(database).stream()
                .flatMap(number ->
                        Stream.ofNullable(SnapshotFile.read(database, number).hostReference()));
    }

    public static Set<Long> needed(Storage database) {
        return references(database)
                .flatMap(hostReference -> hostReference.pinned().packs().keySet().stream())
                .collect(Collectors.toCollection(HashSet::new));
    }
}
