export { FileUpload, type FileUploadProps } from "./file_upload.tsx";
