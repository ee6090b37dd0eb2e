package io.weir.rules.input;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;

/** Finds and opens inputs: files, the files in folders, and standard input. */
public final class Inputs {
  /** The name of standard input. */
  public static final String STANDARD_INPUT = "-";

  private Inputs() {}

  /** The inputs that the arguments name, with each folder replaced by its files, in name order. */
  public static List<String> expand(List<String> arguments, Consumer<InputProblem> problems) {
    List<String> inputs = new ArrayList<>();
    for (String argument : arguments) {
      try {
        if (!argument.equals(STANDARD_INPUT) && Files.isDirectory(Path.of(argument))) {
          addFolder(Path.of(argument), new HashSet<>(), inputs, problems);
        } else {
          inputs.add(argument);
        }
      } catch (InvalidPathException e) {
        problems.accept(new InputProblem(argument, 0, describe(e)));
      }
    }
    return inputs;
  }

  private static void addFolder(
      Path folder, Set<Path> seen, List<String> inputs, Consumer<InputProblem> problems) {
    List<Path> entries = new ArrayList<>();
    try (DirectoryStream<Path> listing = Files.newDirectoryStream(folder)) {
      if (seen.add(folder.toRealPath())) {
        listing.forEach(entries::add);
      }
    } catch (IOException | DirectoryIteratorException e) {
      problems.accept(new InputProblem(folder.toString(), 0, describe(e)));
    }
    entries.sort(null);
    for (Path entry : entries) {
      if (Files.isDirectory(entry)) {
        addFolder(entry, seen, inputs, problems);
      } else if (Files.isRegularFile(entry) || !Files.exists(entry)) {
        inputs.add(entry.toString());
      }
    }
  }

  /** Reads a file, or standard input. One that cannot be opened is a problem, and is empty. */
  public static PayloadReader open(
      String input, ReadOptions options, Consumer<InputProblem> problems) {
    return InputReader.open(input, options, problems);
  }

  /** Reads a stream under the given name, and closes it. */
  public static PayloadReader open(
      String name, InputStream in, ReadOptions options, Consumer<InputProblem> problems) {
    return new InputReader(new Source(name, Source.NOW, options, problems), in, true);
  }

  /** The size of the inputs as they are stored, or -1 if one is a pipe. */
  public static long totalBytes(List<String> inputs) {
    long total = 0;
    for (String input : inputs) {
      File file = new File(input);
      if (input.equals(STANDARD_INPUT) || (file.exists() && !file.isFile())) {
        return -1;
      }
      total += file.length();
    }
    return total;
  }

  /** Why a file could not be used, in plain words and without its name. */
  public static String describe(Exception failure) {
    if (failure instanceof NoSuchFileException) {
      return "no such file or folder";
    } else if (failure instanceof AccessDeniedException) {
      return "permission denied";
    } else if (failure instanceof InvalidPathException) {
      return "the name cannot be used in this locale; set LC_ALL=C.UTF-8";
    } else if (failure instanceof FileSystemException system && system.getReason() != null) {
      return system.getReason();
    }
    return Objects.requireNonNullElse(failure.getMessage(), "the data is cut off");
  }
}
