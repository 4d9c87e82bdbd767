// An S3 server on loopback, with the bucket "mail" in the folder that the argument names. It prints its URL.
import S3rver from "s3rver";

const server = new S3rver({
  address: "127.0.0.1",
  port: 0,
  directory: process.argv[2],
  silent: true,
  configureBuckets: [{ name: "mail" }],
});
console.log(`http://127.0.0.1:${(await server.run()).port}`);
process.stdin.on("end", () => process.exit()).resume();
