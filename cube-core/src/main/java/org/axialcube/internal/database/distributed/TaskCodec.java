package org.axialcube.internal.database.distributed;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.ObjectStreamClass;
import java.io.Serializable;
import java.util.HashMap;
import java.util.Optional;
import org.axialcube.internal.error.ErrorCode;
import org.axialcube.internal.rollup.storage.Grain;
import org.axialcube.internal.storage.file.Block;
import org.axialcube.internal.storage.file.ByteReader;
import org.axialcube.internal.storage.file.ByteWriter;
import org.axialcube.internal.storage.file.PackResolver;
import org.axialcube.internal.storage.file.PackWriter;
import org.axialcube.internal.storage.tile.RowMask;
import org.axialcube.internal.storage.tile.Tile;

/**
 * Serializes tasks, their items and their results, for other processes of the same write. A stored block or tile is sent
 * as a reference, which the receiver follows in its own mapping of the files. So no fact is ever in a message.
 *
 * @param packs the packs of the database, as this process has mapped them
 * @param staging holds the temporary packs of the write
 */
record TaskCodec(PackResolver packs, PackWriter staging) {
    private enum Kind {
        BLOCK,
        STAGED_BLOCK,
        TILE,
        GRAIN
    }

    /** Takes the place of an object that is not serializable itself. */
    @SuppressWarnings("ArrayRecordComponent") // It is only carried, and never compared.
    private record Proxy(Kind kind, byte[] bytes) implements Serializable {}

    /** Serializes a value. If it refers to a staged block, the staging packs are handed over to whoever decodes it. */
    byte[] encode(Object value) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes) {
            {
                enableReplaceObject(true);
            }

            @Override
            protected Object replaceObject(Object part) {
                return proxy(part);
            }
        }) {
            out.writeObject(value);
        } catch (IOException e) {
            throw new IllegalStateException("A task of the write cannot be serialized.", e);
        }
        return bytes.toByteArray();
    }

    private Object proxy(Object part) {
        ByteWriter out = new ByteWriter();
        if (part instanceof Block block
                && staging.packs().find(block.ref().pack()).isPresent()) {
            staging.handOverBlock(block, out);
            return new Proxy(Kind.STAGED_BLOCK, out.toBytes());
        }
        if (part instanceof Block block) {
            block.ref().write(out);
            return new Proxy(Kind.BLOCK, out.toBytes());
        }
        if (part instanceof Tile tile) {
            tile.block().ref().write(out);
            out.varint(tile.facts());
            Optional.ofNullable(tile.mask()).ifPresent(mask -> mask.write(out));
            return new Proxy(Kind.TILE, out.toBytes());
        }
        if (part instanceof Grain grain) {
            grain.write(out);
            return new Proxy(Kind.GRAIN, out.toBytes());
        }
        return part;
    }

    /** Reads what {@link #encode} wrote in another process of this write. No message comes from a file or from a user. */
    @SuppressWarnings({"unchecked", "BanSerializableRead", "TypeParameterUnusedInFormals"})
    <T> T decode(byte[] message) {
        try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(message)) {
            {
                enableResolveObject(true);
            }

            /** The default is the loader of whichever class is being read, and Spark's cannot see Axial's jar. */
            @Override
            protected Class<?> resolveClass(ObjectStreamClass type) throws ClassNotFoundException {
                return Class.forName(type.getName(), false, TaskCodec.class.getClassLoader());
            }

            @Override
            protected Object resolveObject(Object part) {
                return part instanceof Proxy proxy ? resolve(proxy.kind(), ByteReader.of(proxy.bytes())) : part;
            }
        }) {
            return (T) in.readObject();
        } catch (IOException | ClassNotFoundException e) {
            throw ErrorCode.WRONG_STATE.of(
                    "A message between the tasks of a write cannot be read. Give every process the same jar.", e);
        }
    }

    private Object resolve(Kind kind, ByteReader in) {
        return switch (kind) {
            case BLOCK -> packs.read(in);
            case STAGED_BLOCK -> staging.takeOverBlock(in);
            case TILE ->
                new Tile(packs.read(in), in.count(), in.hasMore() ? RowMask.read(in, packs, new HashMap<>()) : null);
            case GRAIN -> Grain.read(in);
        };
    }
}
