package org.axialcube.internal.load.source;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.NoSuchElementException;
import java.util.function.Predicate;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.axialcube.AxialException;
import org.axialcube.internal.error.ErrorCode;
import org.axialcube.internal.value.Lists;
import org.dhatim.fastexcel.reader.CellRangeAddress;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;

/** Reads a workbook as a zip archive, to check its unpacked size and to find what the library that reads cells does not report.
 *
 * @param uncomputed whether its writer could not compute formulas, and may have saved 0 for each
 */
record WorkbookParts(InputBytes file, boolean hasStyles, boolean uncomputed) {
    private static final String RELATIONS = "xl/_rels/workbook.xml.rels";

    /** Checks the sizes that the archive claims against the limits, which is quick, and then checks each part against its claim. */
    static WorkbookParts check(InputBytes file) throws IOException {
        try (ZipFile zip = new ZipFile(file.path().toFile())) {
            if (zip.getEntry(RELATIONS) == null) {
                throw ErrorCode.BAD_FILE.of(file.name()
                        + " is a zip archive, but not an .xlsx workbook. Unpack it, or save it as .xlsx or CSV.");
            }
            List<? extends ZipEntry> parts = zip.stream()
                    .filter(part -> !part.getName().startsWith("xl/media/"))
                    .toList();
            checkSize(file, parts.stream(), SourceLimits.MAX_WORKBOOK_BYTES, "");
            Stream<? extends ZipEntry> onHeap = parts.stream()
                    .filter(part -> !part.getName().matches("xl/(worksheets|pivotCache|model)/.*|xl/calcChain.xml"));
            checkSize(file, onHeap, SourceLimits.MAX_WORKBOOK_TEXT_BYTES, " of shared text and styles");
            for (ZipEntry part : parts) {
                checkPart(zip, part);
            }
            return new WorkbookParts(
                    file,
                    parts.stream().anyMatch(part -> part.getName().endsWith("styles.xml")),
                    find(zip, "xl/workbook.xml", "calcPr", "fullCalcOnLoad", element -> true)
                            .contains("1"));
        } catch (ZipException | EOFException | XMLStreamException | NoSuchElementException e) {
            throw damaged(file.name(), e);
        }
    }

    private static void checkSize(InputBytes file, Stream<? extends ZipEntry> parts, long limit, String what) {
        if (parts.mapToDouble(ZipEntry::getSize).sum() > (double) limit) {
            throw ErrorCode.LIMIT.of(String.format(
                    Locale.ROOT,
                    "%s unpacks to more than %,d MiB%s, which is the limit for a workbook. Save it as CSV.",
                    file.name(),
                    limit >> 20,
                    what));
        }
    }

    private static void checkPart(ZipFile zip, ZipEntry part) throws IOException {
        try (CheckedInputStream in =
                new CheckedInputStream(new BufferedInputStream(zip.getInputStream(part)), new CRC32())) {
            in.skipNBytes(part.getSize());
            if (in.read() >= 0 || in.getChecksum().getValue() != part.getCrc()) {
                throw new ZipException(part.getName() + " does not have the size and checksum that it claims");
            }
        }
    }

    static AxialException damaged(String name, Exception cause) {
        return ErrorCode.BAD_FILE.of(
                name + " is not a readable .xlsx workbook: "
                        + String.valueOf(cause.getMessage()).lines().findFirst().orElse("")
                        + ". Save it again, as .xlsx or CSV.",
                cause);
    }

    ReadableWorkbook open() {
        try {
            return new ReadableWorkbook(file.path().toFile(), new ReadingOptions(hasStyles, true));
        } catch (IOException | RuntimeException e) {
            throw damaged(file.name(), e);
        }
    }

    /** The merged cells of the sheet with a relation's id. They are listed after all its rows. */
    List<CellRangeAddress> mergedCells(String id) throws IOException {
        try (ZipFile zip = new ZipFile(file.path().toFile())) {
            Predicate<XMLStreamReader> hasId = element -> id.equals(element.getAttributeValue(null, "Id"));
            String target =
                    find(zip, RELATIONS, "Relationship", "Target", hasId).get(0);
            String sheet = target.startsWith("/") ? target.substring(1) : "xl/" + target;
            return Lists.map(find(zip, sheet, "mergeCell", "ref", element -> true), CellRangeAddress::valueOf);
        } catch (XMLStreamException | RuntimeException e) {
            throw damaged(file.name(), e);
        }
    }

    private static List<String> find(
            ZipFile zip, String part, String element, String attribute, Predicate<XMLStreamReader> wanted)
            throws IOException, XMLStreamException {
        XMLInputFactory factory = XMLInputFactory.newFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        List<String> found = new ArrayList<>();
        try (InputStream in = zip.getInputStream(zip.stream()
                .filter(entry -> entry.getName().equalsIgnoreCase(part))
                .findFirst()
                .orElseThrow())) {
            for (XMLStreamReader xml = factory.createXMLStreamReader(in); xml.hasNext(); ) {
                if (xml.next() == XMLStreamReader.START_ELEMENT
                        && xml.getLocalName().equals(element)
                        && wanted.test(xml)) {
                    found.add(xml.getAttributeValue(null, attribute));
                }
            }
        }
        return found;
    }
}
