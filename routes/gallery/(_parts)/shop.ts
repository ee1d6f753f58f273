// Invented figures and pictures for the kit's page.

export const MONTHS = ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"];

export const SALES = [
  { name: "Shop", values: [4200, 3900, 5100, 6800, 8900, 11200, 13400, 12800, 9600, 7100, 5600, 6900] },
  { name: "Online", values: [2100, 2600, 2900, 3800, 4400, null, 5900, 6700, 7200, 7900, 9800, 11600] },
];

const PRICES = Object.entries({ Anchor: 129.9, Buoy: 24.5, Compass: 61, Lantern: 38.75, Rope: 12.2 });

export const ORDERS = Array.from({ length: 60 }, (_, i) => {
  const [product, price] = PRICES[i * 3 % PRICES.length];
  const date = new Date(Date.UTC(2026, 2, 1 + i));
  return { id: `A${1001 + i}`, date, product, total: price * (1 + i * 5 % 7), paid: i % 4 !== 2 };
});

export const PICTURES = [
  picture("An island at dawn", ["#c4b5fd", "#fed7aa", "#fff7ed", "#6d8fc7", "#3f4a7a"], 400),
  picture("An island at noon", ["#38bdf8", "#e0f2fe", "#fef9c3", "#0d9fb8", "#166553"], 150),
  picture("An island at dusk", ["#7c3a8d", "#fb923c", "#fde68a", "#5b3a7e", "#2a1b45"], 440),
  picture("An island at night", ["#0b1230", "#28407a", "#e2e8f0", "#13224d", "#070c20"], 190),
];

function picture(alt: string, [top, horizon, sun, sea, land]: string[], sunAt: number) {
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="1200" height="720">
    <linearGradient id="a" x2="0" y2="1"><stop stop-color="${top}"/><stop offset="1" stop-color="${horizon}"/></linearGradient>
    <path d="M0 0h1200v480H0z" fill="url(#a)"/><circle cx="860" cy="${sunAt}" r="70" fill="${sun}"/>
    <path d="M0 480h1200v240H0z" fill="${sea}"/>
    <path d="M120 490q110-30 190-130t150 10q50-60 110 20t130 100z" fill="${land}"/>
    <path d="M780 520h160m-130 36h100m-75 36h50" stroke="${sun}" stroke-width="8" stroke-linecap="round" opacity=".5"/>
  </svg>`;
  return { alt, src: `data:image/svg+xml,${encodeURIComponent(svg)}` };
}
