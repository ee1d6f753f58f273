export { FileUpload, type FileUploadProps } from "./file_upload.tsx";
export { type Imported, sheetImport, type SheetImportHandle } from "./sheet_import.ts";
export { SheetImport, type SheetImportProps } from "./sheet_import_view.tsx";
