// What the typed scripts use of the older ones. A page's scripts are joined into one module, and so share these names.

type InputId =
  | 'date' | 'origin' | 'destination' | 'earliest' | 'latest' | 'party' | 'feed'
  | 'car' | 'out-from' | 'out-to' | 'household' | 'member-link' | 'month' | 'clients' | 'area' | 'erased'
  | 'rental-id' | 'rental-end';

declare function byId(id: InputId): HTMLInputElement;
declare function byId(id: 'from' | 'to' | 'plans'): HTMLSelectElement;
declare function byId(id: string): HTMLElement;
declare function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag, properties: Partial<HTMLElementTagNameMap[Tag]>, ...children: (Node | string)[]): HTMLElementTagNameMap[Tag];
declare function say(place: HTMLElement, text: string, isProblem?: boolean): void;
declare let key: string | null;
declare function planPath(plan: string, ...under: string[]): string;
declare function call(path: string, options?: { method?: string; body?: string; headers?: Record<string, string> }): Promise<Response>;
declare function attempt(control: HTMLElement, place: HTMLElement, action: () => unknown): Promise<void>;
declare function onSubmit(form: HTMLElement, place: HTMLElement, action: (button: HTMLElement | null) => unknown): void;

// On the operator's page alone.
declare let shown: object | null;
declare const nextLook: number | undefined;
declare function minuteOf(time: string): string;
declare function describe(offer: object): string;
declare function relistBooking(plan: string, booking: object): void;
declare function listPlans(): Promise<void>;

/** What `call` throws. */
interface Failure extends Error {
  status?: number;
  problem?: { quote?: { pickup: string; dropoff: string; price?: number }; nearestPickup?: string };
}
