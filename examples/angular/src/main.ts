import { bootstrapApplication } from "@angular/platform-browser";
import { Order } from "./order.js";

bootstrapApplication(Order).catch(console.error);
