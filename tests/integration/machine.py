"""A throwaway machine whose first process is systemd.

It has the host's /usr, read-only, beneath the files that a test puts there, and an /etc, /var and
/run of its own. It shares the test's private network. systemd sees only the units that are put in
its /etc/systemd/system, so nothing else starts.
"""
import os
import shutil
import subprocess
from pathlib import Path

from server import wait_until

HOST_UNITS = Path("/lib/systemd/system")
TARGETS = ["sysinit", "basic", "network-online"]

# Run in new namespaces, with the root as $0. The kernel's settings are read-only, since systemd would change them.
BOOT = """
mount --bind "$0" "$0"
cd "$0"
mount -t overlay -o "ro,lowerdir=$0/usr:/usr" usr usr
mount -t proc proc proc
mount --bind -o ro proc/sys proc/sys
mount -t sysfs -o ro sysfs sys
mount -t cgroup2 cgroup2 sys/fs/cgroup
mount -t tmpfs -o mode=755 dev dev
cp -a /dev/null /dev/zero /dev/full /dev/random /dev/urandom /dev/tty dev
mkdir dev/pts
mount -t devpts -o newinstance devpts dev/pts
ln -s pts/ptmx dev/ptmx
pivot_root . mnt
umount -l /mnt
exec env -i container=test SYSTEMD_UNIT_PATH=/etc/systemd/system SYSTEMD_GENERATOR_PATH=/mnt \
    setpriv --bounding-set=-sys_time,-sys_module,-sys_boot,-sys_rawio /lib/systemd/systemd --unit=basic.target
"""


def own_control_group():
    mount = subprocess.check_output(["findmnt", "-nfo", "TARGET", "-t", "cgroup2"], text=True).strip()
    return Path(mount + Path("/proc/self/cgroup").read_text().split("0::")[1].strip())


class Machine:
    def __init__(self, root):
        self.root, self.process = root, None
        self.group = own_control_group() / root.parent.name
        for name in ("usr", "proc", "sys", "dev", "run", "mnt", "tmp", "var/tmp", "var/lib", "var/log"):
            (root / name).mkdir(parents=True)
        for name in ("tmp", "var/tmp"):
            (root / name).chmod(0o1777)
        for name in ("bin", "sbin", "lib", "lib64"):
            (root / name).symlink_to(f"usr/{name}")
        (root / "var/run").symlink_to("/run")
        for name in ("passwd", "group", "os-release", "ld.so.cache"):
            self.copy(f"/etc/{name}", f"/etc/{name}")
        self.write("/etc/hosts", "127.0.0.1 localhost\n")
        self.write("/etc/machine-id", os.urandom(16).hex() + "\n")
        for name in TARGETS:
            self.write(f"/etc/systemd/system/{name}.target", "[Unit]\nWants=systemd-journald.service\n"
                                                             "DefaultDependencies=no\n")
        self.add_units("systemd-journald.service", "systemd-journald.socket")

    def path(self, name):
        """Where the host sees that file."""
        path = self.root / str(name).lstrip("/")
        path.parent.mkdir(parents=True, exist_ok=True)
        return path

    def write(self, name, text):
        self.path(name).write_text(text)

    def copy(self, source, name):
        shutil.copy(source, self.path(name))

    def add_units(self, *names):
        for name in names:
            self.copy(HOST_UNITS / name, f"/etc/systemd/system/{name}")

    def boot(self):
        self.group.mkdir()
        self.process = subprocess.Popen(
            ["sh", "-ec", 'echo $$ >"$0/cgroup.procs"; exec "$@"', self.group, "unshare", "--mount", "--pid", "--ipc",
             "--uts", "--cgroup", "--kill-child", "sh", "-ec", BOOT, self.root], stdin=subprocess.DEVNULL)

        def is_up():
            assert self.process.poll() is None, "systemd did not start"
            # Until the first process is systemd, it may still have the host's root, and the host's socket.
            first = Path(f"/proc/{self.first_process()}")
            return ((first / "comm").exists() and (first / "comm").read_text() == "systemd\n"
                    and (first / "root/run/systemd/private").exists())

        wait_until(is_up, "systemd", 120)
        self.run("systemctl", "start", "systemd-journald")
        return self

    def first_process(self):
        return Path(f"/proc/{self.process.pid}/task/{self.process.pid}/children").read_text().strip() or "none"

    def run(self, *command, status=0):
        """Its output."""
        result = subprocess.run(["nsenter", "--all", "--target", self.first_process(), *command],
                                capture_output=True, text=True, timeout=120)
        assert result.returncode == status, result.stdout + result.stderr
        return result.stdout

    def property(self, unit, name):
        return self.run("systemctl", "show", "--value", "--property", name, unit).strip()

    def journal(self, unit="*"):
        return self.run("journalctl", "--output=cat", "--unit", unit)

    def stop(self):
        if self.process is None:
            return
        self.process.kill()
        self.process.wait()
        wait_until(lambda: "populated 0" in (self.group / "cgroup.events").read_text(), "its processes to end")
        for group, _, _ in os.walk(self.group, topdown=False):
            os.rmdir(group)
