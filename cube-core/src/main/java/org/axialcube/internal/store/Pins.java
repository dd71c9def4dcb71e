package org.axialcube.internal.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import org.axialcube.AxialException;
import org.axialcube.internal.file.ByteReader;
import org.axialcube.internal.file.ByteWriter;
import org.axialcube.internal.file.FileKind;
import org.axialcube.internal.file.Storage;

/**
 * A host's files that keep packs alive for the databases that share them. Each of those writes its own, under its own lock.
 * A host reads them only after it has removed snapshots, so a pin holds if its snapshot was still there once it was written.
 */
public final class Pins {
    static final String FOLDER = "shares";

    /** A shared database's directory, and the packs that its snapshots need. */
    public record Pin(String holder, Set<Long> packs) {}

    private final Storage host;

    Pins(Storage host) {
        this.host = host;
    }

    public List<Pin> all() {
        return host.list(FOLDER).stream()
                .filter(file -> file.endsWith(".pin"))
                .flatMap(file -> read(FOLDER + "/" + file).stream())
                .toList();
    }

    Set<Long> packs() {
        return all().stream().flatMap(pin -> pin.packs().stream()).collect(Collectors.toSet());
    }

    Optional<Pin> of(Storage holder) {
        return read(name(holder));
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
        FileKind.PIN.checkHeader(bytes, host.describe(name));
        FileKind.checkWhole(bytes, host.describe(name));
        ByteReader in = new ByteReader(bytes, FileKind.HEADER_BYTES);
        return Optional.of(new Pin(in.text(), Set.copyOf(in.list(in::u64))));
    }

    /** Makes a holder's pin keep just these packs. With none, it goes. */
    void keep(Storage holder, Set<Long> packs) {
        String name = name(holder);
        if (packs.isEmpty()) {
            host.delete(name);
            return;
        }
        ByteWriter bytes = FileKind.PIN.header().text(holder.location());
        bytes.list(packs, bytes::u64);
        host.replace(name, bytes.u32(bytes.checksum(0)), () -> {});
    }

    private static String name(Storage holder) {
        return FOLDER + "/" + UUID.nameUUIDFromBytes(holder.location().getBytes(UTF_8)) + ".pin";
    }
}
