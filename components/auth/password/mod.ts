export type { AttemptLimits, Mail } from "../../../lib/features/auth/password_options.ts";
export { AuthPage, type AuthPageProps } from "../frame.tsx";
export { ForgotForm } from "./forgot.tsx";
export type { AuthFormProps } from "./form.tsx";
export { LoginForm } from "./login.tsx";
export { RegisterForm } from "./register.tsx";
export { ResetForm } from "./reset.tsx";
export { VerifyForm } from "./verify.tsx";
