// Holds the body of a webhook to the SDK's strict parser, and prints what that makes of it. Argument: the body.
import { serialization } from "agentmail";

process.stdout.write(JSON.stringify(serialization.WebsocketsSocketResponse.parseOrThrow(JSON.parse(process.argv[2]))));
