// Prints "open" at each connection and then the subject of each email, until it is stopped.
import { EventSource } from "eventsource";

const stream = new EventSource(process.argv[2]);
stream.addEventListener("open", () => console.log("open"));
stream.addEventListener("email", (event) => console.log(JSON.parse(event.data).subject));
