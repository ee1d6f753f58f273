import { z } from "zod";
import { href, instance } from "@atoll/core";
import {
  Accordion,
  Alert,
  Avatar,
  BarChart,
  Breadcrumbs,
  Button,
  Card,
  Carousel,
  Checkbox,
  Input,
  Lightbox,
  LineChart,
  NavBar,
  Pagination,
  PieChart,
  Progress,
  RadioGroup,
  Select,
  Steps,
  Table,
  Textarea,
  ThemePicker,
} from "@atoll/core/components";
import { CodeBlock } from "@atoll/core/content";
import { MONTHS, ORDERS, PICTURES, SALES } from "./(_parts)/shop.ts";

export default function KitDemo() {
  return (
    <div class="@container grid grid-cols-1 gap-4 pb-4">
      <Navigation />
      <div class="grid grid-cols-1 gap-4 @2xl:grid-cols-2">
        <Charts />
        <Orders />
        <Settings />
        <Delivery />
        <Pictures />
        <Card title="Alerts">
          <Alert>Prices are without tax.</Alert>
          <Alert kind="success">The order was sent.</Alert>
          <Alert kind="warning" title="Rope is running out">Twelve coils are left.</Alert>
          <Alert kind="error" title="The payment failed">The card has expired.</Alert>
        </Card>
        <Card title="Theme picker and accordion">
          <ThemePicker />
          <Accordion
            items={[
              { title: "Is the theme remembered?", content: "Yes, with the account or the session.", open: true },
              { title: "Can there be more themes?", content: "Any of daisyUI's that styles.css includes." },
              { title: "Does this need a script?", content: "The browser opens these sections by itself." },
            ]}
          />
        </Card>
        <Card title="Code block" class="col-span-full">
          <CodeBlock language="sql" caption="best_sellers.sql">
            {"select product, count(*) as sold\nfrom orders\nwhere paid\ngroup by product\nlimit 5;"}
          </CodeBlock>
        </Card>
      </div>
    </div>
  );
}

function Navigation() {
  const links = [
    { label: "Kit", href: href("/gallery/kit") },
    { label: "Tasks", href: href("/tasks") },
    { label: "Forms", href: href("/forms") },
  ];
  return (
    <div>
      <NavBar brand="Lagoon Supply" links={links} class="rounded-box border">
        <Avatar name="Lagoon Supply" />
      </NavBar>
      <Breadcrumbs
        class="mt-2 pb-0"
        items={[{ label: "Atoll", href: href("/"), icon: "house" }, { label: "Gallery", href: href("/gallery") }, {
          label: "Kit",
        }]}
      />
    </div>
  );
}

function Charts() {
  return (
    <>
      <Card>
        <LineChart label="Sales by month" categories={MONTHS} series={SALES} />
      </Card>
      <Card>
        <BarChart
          label="Profit by quarter"
          categories={["Q1", "Q2", "Q3", "Q4"]}
          series={[{ name: "Shop", values: [-1200, 2400, 5100, 1800] }, {
            name: "Online",
            values: [900, 1700, 3200, 4300],
          }]}
        />
      </Card>
      <Card>
        <PieChart
          label="Orders by region"
          categories={["North", "East", "South", "West"]}
          values={[412, 268, 190, 96]}
        />
      </Card>
      <Card>
        <BarChart
          label="Best sellers"
          categories={["Braided mooring rope", "Storm lantern", "Marker buoy", "Hand compass", "Folding anchor"]}
          series={[{ name: "Sold", values: [580, 410, 365, 220, 140] }]}
        />
      </Card>
    </>
  );
}

function Orders() {
  const { state } = instance("kit orders", { page: 1 });
  return (
    <Card title="Table and pagination" class="col-span-full">
      <Table
        label="Orders"
        rows={ORDERS.slice((state.page - 1) * 5, state.page * 5)}
        columns={[
          { key: "id", label: "Order" },
          { key: "date", label: "Date" },
          { key: "product", label: "Product" },
          { key: "total", label: "Total", cell: ({ total }) => `€${total.toFixed(2)}` },
          { key: "paid", label: "Paid" },
        ]}
      />
      <Pagination id="kit pages" page={state.page} pages={ORDERS.length / 5} onChange={(page) => state.page = page} />
    </Card>
  );
}

function Settings() {
  const { bind } = instance("kit inputs", { email: "", port: "", by: "Sea", note: "", insured: true, news: false });
  return (
    <Card title="Inputs">
      <Input
        label="Email"
        type="email"
        hint="For the receipt"
        {...bind("email", { schema: z.email(), debounce: 800 })}
      />
      <Select label="Port" placeholder="Choose one" options={["Bergen", "Lisbon", "Osaka"]} {...bind("port")} />
      <RadioGroup label="Send by" options={["Sea", "Air"]} {...bind("by")} />
      <Textarea label="Note" {...bind("note")} />
      <Checkbox label="Insure the parcel" {...bind("insured")} />
      <Checkbox label="Tell me when it moves" toggle {...bind("news")} />
    </Card>
  );
}

function Delivery() {
  const { state, command } = instance("kit steps", { step: 1 });
  const steps = ["Order", "Pack", "Ship", "Deliver"];
  const next = command("next", () => state.step = (state.step + 1) % (steps.length + 1));
  return (
    <Card title="Steps, progress and avatars" actions={<Button variant="primary" command={next}>Next step</Button>}>
      <Steps steps={steps} current={state.step} />
      <Progress label="Delivery" value={state.step} max={steps.length} />
      <Progress label="Room used in the container" value={0.82} />
      {["Packing Team", "Harbour Office", "Øresund Marine"].map((name) => (
        <div key={name} class="flex items-center gap-3">
          <Avatar name={name} />
          {name}
        </div>
      ))}
    </Card>
  );
}

function Pictures() {
  return (
    <>
      <Card title="Carousel">
        <Carousel label="The atoll">
          {PICTURES.map((picture) => <img key={picture.alt} {...picture} />)}
        </Carousel>
      </Card>
      <Card title="Lightbox">
        <div class="grid grid-cols-2 gap-3">
          {PICTURES.map((picture) => <Lightbox key={picture.alt} {...picture} caption={picture.alt} />)}
        </div>
      </Card>
    </>
  );
}
