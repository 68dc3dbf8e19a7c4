// Runs Azurite for as long as standard input stays open. The pipe closes however the parent ends, kill -9 included, and on every
// operating system, so Azurite always gets to save its metadata and is never left behind.
// Usage: node azurite-host.cjs AZURITE_SCRIPT [Azurite's options], in the data folder.
const fs = require("node:fs");
const net = require("node:net");

const PID_FILE = "azurite.pid";
const PORTS_FILE = "ports.txt";
const RESERVE_FILE = "reserve.bin";
const RESERVE_BYTES = 16 * 2 ** 20;
const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"];
const GRACE_MS = 10_000;
const SHUTDOWN_MS = 20_000;

function isRunning(pid) {
  try {
    return pid > 0 && pid !== process.pid && process.kill(pid, 0);
  } catch {
    return false;
  }
}

// After a kill -9 of its parent, the last Azurite may still be saving into this folder.
async function awaitPredecessor() {
  const pid = () => (fs.existsSync(PID_FILE) ? Number(fs.readFileSync(PID_FILE, "utf8")) : 0);
  for (const end = Date.now() + SHUTDOWN_MS; Date.now() < end && isRunning(pid()); ) {
    await new Promise((resolve) => setTimeout(resolve, 50));
  }
}

function shutDown() {
  // Azurite listens for this message only once it has started.
  const attempt = setInterval(() => process.emit("message", "shutdown") && clearInterval(attempt), 20);
  setTimeout(() => process.exit(1), SHUTDOWN_MS).unref();
}

function isFree(port) {
  return new Promise((resolve) => {
    const probe = net.createServer().on("error", () => resolve(false));
    probe.listen(port, "127.0.0.1", () => probe.close(() => resolve(true)));
  });
}

async function reusePorts() {
  const ports = fs.existsSync(PORTS_FILE) ? fs.readFileSync(PORTS_FILE, "utf8").split(" ").map(Number) : [];
  for (const [at, option] of ["--blobPort", "--queuePort", "--tablePort"].entries()) {
    if (Number.isInteger(ports[at]) && ports[at] > 0 && ports[at] < 65536 && (await isFree(ports[at]))) {
      process.argv[process.argv.indexOf(option) + 1] = String(ports[at]);
    }
  }
}

// Azurite saves a database by writing NAME~ and renaming it, and says nothing if that fails. A file is kept to be given up for a
// save that finds the disk full. A save that fails all the same ends Azurite, so that it confirms nothing more.
function watchSaves() {
  const writeFile = fs.writeFile;
  if (fs.statSync(RESERVE_FILE, { throwIfNoEntry: false })?.size !== RESERVE_BYTES) {
    writeFile(RESERVE_FILE, Buffer.alloc(RESERVE_BYTES), (error) => error && fs.rmSync(RESERVE_FILE, { force: true }));
  }

  fs.writeFile = (path, ...rest) => {
    if (!String(path).endsWith(".json~")) return writeFile(path, ...rest);
    const done = rest.pop();
    const report = (error) => {
      if (error) {
        console.error(`Azurite could not save ${path.slice(0, -1)}: ${error.code}.`);
        process.exitCode = 1;

        // Closing this database rejects, and the others must still be saved.
        process.on("unhandledRejection", () => {});
        process.stdin.destroy();
      }
      done(error);
    };
    return writeFile(path, ...rest, (error) => {
      if (!error) return done(error);
      fs.rmSync(RESERVE_FILE, { force: true });
      writeFile(path, ...rest, report);
    });
  };
}

async function main() {
  // Terminals and service managers signal parent and child alike, but the parent needs storage until it has wound down.
  const once = process.once.bind(process);
  process.once = (event, listener) => (SIGNALS.includes(event) ? process : once(event, listener));
  SIGNALS.forEach((signal) => process.on(signal, () => setTimeout(() => process.stdin.destroy(), GRACE_MS).unref()));
  process.stdout.on("error", () => {});
  process.stderr.on("error", () => {});

  await awaitPredecessor();
  fs.writeFileSync(PID_FILE, String(process.pid));
  process.on("exit", () => fs.rmSync(PID_FILE, { force: true }));
  process.stdin.on("close", shutDown).resume().unref();
  await reusePorts();
  watchSaves();
  process.argv.splice(1, 1);
  require(process.argv[1]);
}

main();
