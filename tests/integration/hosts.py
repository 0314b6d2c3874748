"""Hosts in network namespaces of their own, joined by veth pairs."""
import os
import shutil
import subprocess

from server import wait_until


class Host:
    """A network namespace, which lasts as long as the process that holds it."""

    def __init__(self):
        self.holder = subprocess.Popen(["unshare", "--net", "sleep", "600"])
        self.path = f"/proc/{self.holder.pid}/ns/net"
        wait_until(lambda: os.readlink(self.path) != os.readlink("/proc/self/ns/net"), "a namespace")
        self.enter = ["nsenter", f"--net={self.path}"]
        self.programs = []
        self.run("ip link set lo up; echo 0 >/proc/sys/net/ipv6/conf/default/accept_dad")

    def run(self, script):
        return subprocess.run([*self.enter, "sh", "-ec", script], check=True, stdout=subprocess.PIPE, text=True).stdout

    def connect(self, name, other, other_name):
        self.run(f"ip link add {name} type veth peer name {other_name} netns {other.holder.pid}")
        for end, interface in [(self, name), (other, other_name)]:
            end.run(f"ip link set {interface} up")
        for end, interface in [(self, name), (other, other_name)]:
            wait_until(lambda: "fe80" in end.run(f"ip -6 address show {interface} -tentative"), "a link-local address")

    def spawn(self, folder, program, arguments):
        """Runs a copy, clear of AppArmor, with its own /run and /var/lib. Its helpers end with it."""
        binary = shutil.copy(shutil.which(program), folder)
        self.programs.append(subprocess.Popen([
            *self.enter, "unshare", "--pid", "--fork", "--kill-child", "--mount-proc", "sh", "-ec",
            'mount -t tmpfs none /run; mount -t tmpfs none /var/lib; mkdir /var/lib/dhcpcd; "$@"', "-",
            binary, *map(str, arguments)]))

    def close(self):
        for process in [*self.programs, self.holder]:
            process.kill()
            process.wait()
