package io.montecell.cli;

import io.montecell.base.Refusal;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.List;
import java.util.Locale;
import java.util.UUID;

/** A file that is replaced whole or not at all. Its exceptions are worded for the user. */
final class OutputFile {
  /** Writes the contents. */
  interface Contents {
    void writeTo(OutputStream out) throws IOException;
  }

  private final Path path;

  private OutputFile(Path path) {
    this.path = path;
  }

  /** Checks that the file can be written, so that a long run does not end in a refusal. */
  static OutputFile at(Path file) throws IOException {
    // Following a link replaces the file that it points to, not the link.
    OutputFile output =
        new OutputFile(Files.isRegularFile(file) ? file.toRealPath() : file.toAbsolutePath());
    output.check();
    return output;
  }

  /**
   * The same for a workbook. Excel will not open one whose extension does not match its contents.
   */
  static OutputFile workbookAt(Path file, String extension) throws IOException {
    if (!file.toString().toLowerCase(Locale.ROOT).endsWith(extension)) {
      throw new Refusal("cannot write " + file + ": the name must end in " + extension);
    }
    return at(file);
  }

  /** Writes a temporary file beside the target and moves it into place. */
  void write(Contents contents) throws IOException {
    check();
    Path temporary = path.resolveSibling(".montecell-" + UUID.randomUUID() + ".tmp");
    temporary.toFile().deleteOnExit(); // for an interrupted run
    try {
      Files.createFile(temporary);
      copyPermissions(temporary);
      try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(temporary))) {
        contents.writeTo(out);
      }
      try (FileChannel written = FileChannel.open(temporary, StandardOpenOption.WRITE)) {
        written.force(true);
      }
      Files.move(temporary, path, StandardCopyOption.ATOMIC_MOVE);
    } catch (AccessDeniedException e) {
      throw new IOException("cannot write " + path + ": it is locked, or not yours to change", e);
    } catch (IOException e) {
      throw new IOException("cannot write " + path + ": " + e.getMessage(), e);
    } finally {
      Files.deleteIfExists(temporary);
    }
  }

  private void check() throws IOException {
    Path folder = path.getParent();
    if (folder == null || (Files.exists(path) && !Files.isRegularFile(path))) {
      throw refusal("it is not a file");
    }
    if (!Files.isDirectory(folder)) {
      throw refusal("the folder does not exist");
    }
    if (!Files.isWritable(folder) || (Files.exists(path) && !Files.isWritable(path))) {
      throw refusal("it is read-only");
    }
    // Excel and Calc each leave a marker beside a file that they have open.
    for (String marker : List.of("~$" + path.getFileName(), ".~lock." + path.getFileName() + "#")) {
      if (Files.exists(folder.resolve(marker))) {
        throw refusal("it is locked by a spreadsheet program. Close it there, or delete " + marker);
      }
    }
  }

  private void copyPermissions(Path temporary) throws IOException {
    PosixFileAttributeView old = Files.getFileAttributeView(path, PosixFileAttributeView.class);
    if (old != null && Files.exists(path)) {
      Files.setPosixFilePermissions(temporary, old.readAttributes().permissions());
    }
  }

  private IOException refusal(String cause) {
    return new IOException("cannot write " + path + ": " + cause);
  }
}
