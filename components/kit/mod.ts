export { Accordion, type AccordionProps } from "./accordion.tsx";
export { Alert, type AlertProps } from "./alert.tsx";
export { Avatar, type AvatarProps } from "./avatar.tsx";
export { Card, type CardProps } from "./card.tsx";
export { Carousel, type CarouselProps } from "./carousel.tsx";
export {
  Checkbox,
  type CheckboxProps,
  type Choice,
  Input,
  type InputProps,
  type Labelled,
  RadioGroup,
  type RadioGroupProps,
  Select,
  type SelectProps,
  Textarea,
  type TextareaProps,
} from "./inputs.tsx";
export { Lightbox, type LightboxProps } from "./lightbox.tsx";
export { Breadcrumbs, type BreadcrumbsProps, NavBar, type NavBarProps, type NavLink } from "./navigation.tsx";
export { Pagination, type PaginationProps } from "./pagination.tsx";
export { Progress, type ProgressProps } from "./progress.tsx";
export { Steps, type StepsProps } from "./steps.tsx";
export { Table, type TableColumn, type TableProps } from "./table.tsx";
