/* Times Hyperscan in stream mode, for tests/bench.
 *
 *   hyperscan SECONDS RULES INPUT...
 *
 * RULES has lines of id:/regex/flags. An INPUT is what Records.writeFramed writes: for each record a
 * big-endian flow number and length, then its bytes. Prints a JSON array, an object for each input.
 */
#define _GNU_SOURCE
#include <arpa/inet.h>
#include <err.h>
#include <hs/hs.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <time.h>

#define CHECK(call) do { if ((call) != HS_SUCCESS) errx(1, "%s failed", #call); } while (0)

struct frame { uint32_t flow, size; char bytes[]; } __attribute__((packed));

static double seconds(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return (double) time.tv_sec + 1e-9 * (double) time.tv_nsec;
}

static void *resized(void *array, size_t count, size_t each) {
  array = reallocarray(array, count + 1, each);
  if (!array) err(1, "out of memory");
  return array;
}

static unsigned flags_of(const char *letters) {
  unsigned flags = 0;
  for (; *letters && !strchr(" \t\r\n", *letters); letters++) {
    switch (*letters) {
      case 'i': flags |= HS_FLAG_CASELESS; break;
      case 'm': flags |= HS_FLAG_MULTILINE; break;
      case 's': flags |= HS_FLAG_DOTALL; break;
      default: errx(1, "the flag %c is not supported", *letters);
    }
  }
  return flags;
}

static hs_database_t *compile(const char *path, double *took) {
  FILE *file = fopen(path, "r");
  if (!file) err(1, "%s", path);
  const char **regexes = NULL;
  unsigned *flags = NULL, *ids = NULL, count = 0;
  char *line = NULL;
  for (size_t room = 0; getline(&line, &room, file) > 0;) {
    char *first = strchr(line, '/'), *last = strrchr(line, '/');
    if (line[0] == '#' || first == last) continue;
    regexes = resized(regexes, count, sizeof *regexes);
    flags = resized(flags, count, sizeof *flags);
    ids = resized(ids, count, sizeof *ids);
    regexes[count] = strndup(first + 1, (size_t) (last - first - 1));
    flags[count] = flags_of(last + 1);
    ids[count] = count;
    count++;
  }
  fclose(file);
  hs_database_t *database;
  hs_compile_error_t *problem;
  double start = seconds();
  if (hs_compile_multi(regexes, flags, ids, count, HS_MODE_STREAM, NULL, &database, &problem)) {
    errx(1, "%s: rule %d: %s", path, problem->expression + 1, problem->message);
  }
  *took = seconds() - start;
  return database;
}

static int count_match(unsigned id, unsigned long long start, unsigned long long end,
                       unsigned flags, void *total) {
  ++*(long *) total;
  return 0;
}

static struct frame *after(struct frame *frame) {
  return (struct frame *) (frame->bytes + frame->size);
}

/* Prints the speed of the best pass, and its matches. A pass feeds and ends every flow. */
static void measure(const hs_database_t *database, const char *path, double least) {
  struct stat status;
  FILE *file = fopen(path, "rb");
  if (!file || stat(path, &status)) err(1, "%s", path);
  char *input = resized(NULL, (size_t) status.st_size, 1);
  if (fread(input, (size_t) status.st_size, 1, file) != 1) errx(1, "cannot read %s", path);
  fclose(file);
  struct frame *begin = (struct frame *) input, *end = (struct frame *) (input + status.st_size);

  hs_stream_t **flows = NULL;
  uint32_t open = 0;
  double bytes = 0;
  for (struct frame *frame = begin; frame < end; frame = after(frame)) {
    frame->flow = ntohl(frame->flow);
    frame->size = ntohl(frame->size);
    bytes += frame->size;
    for (; open <= frame->flow; open++) {
      flows = resized(flows, open, sizeof *flows);
      CHECK(hs_open_stream(database, 0, flows + open));
    }
  }
  hs_scratch_t *scratch = NULL;
  CHECK(hs_alloc_scratch(database, &scratch));

  long matches = 0;
  double fastest = 0, deadline = seconds() + least;
  for (int pass = 0; pass < 2 || seconds() < deadline; pass++) {
    matches = 0;
    double start = seconds();
    for (struct frame *frame = begin; frame < end; frame = after(frame)) {
      CHECK(hs_scan_stream(flows[frame->flow], frame->bytes, frame->size, 0, scratch, count_match,
                           &matches));
    }
    for (uint32_t flow = 0; flow < open; flow++) {
      CHECK(hs_reset_stream(flows[flow], 0, scratch, count_match, &matches));
    }
    double speed = bytes / 1e6 / (seconds() - start);
    if (speed > fastest) fastest = speed;
  }
  printf("\"mb_per_s\":%f,\"matches\":%ld", fastest, matches);

  while (open > 0) CHECK(hs_close_stream(flows[--open], NULL, NULL, NULL));
  hs_free_scratch(scratch);
  free(flows);
  free(input);
}

int main(int count, char **arguments) {
  if (count < 4) errx(2, "usage: hyperscan SECONDS RULES INPUT...");
  double took;
  size_t size, state;
  hs_database_t *database = compile(arguments[2], &took);
  CHECK(hs_database_size(database, &size));
  CHECK(hs_stream_size(database, &state));
  for (int i = 3; i < count; i++) {
    printf("%c{\"version\":\"%s\",\"compile_ms\":%f,", i == 3 ? '[' : ',', hs_version(), 1e3 * took);
    printf("\"automaton_bytes\":%zu,\"flow_state_bytes\":%zu,", size, state);
    measure(database, arguments[i], atof(arguments[1]));
    putchar('}');
  }
  puts("]");
  return 0;
}
